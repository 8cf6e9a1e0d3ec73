(* How a hash table treats its keys, and the creators of a table whose keys are fixed. *)

open Model_base_table

module type Key = sig
  type t
  val hash : t -> int
  val compare : t -> t -> int
  val sexp_of_t : t -> Sexplib0__Sexp.t
end

let of_module (type key) (module Key : Key with type t = key) =
  { _visit = (fun a b -> ignore (if any_bool () then Key.hash a else Key.compare a b));
    _show = (fun key -> ignore (Key.sexp_of_t key)) }

module type Fixed = sig type 'a key val hashing : 'a key hashing end

module Poly = struct
  type 'a key = 'a

  let hashing = { _visit = (fun a b -> _compare a b); _show = (fun _ -> ()) }
end

module Table (Key : Fixed) = struct
  include Model_base_table

  let create ?growth_allowed:_ ?size:_ () = _create Key.hashing
  let of_alist ?growth_allowed:_ ?size:_ pairs = _of_alist Key.hashing pairs
  let of_alist_or_error ?growth_allowed:_ ?size:_ pairs = _of_alist_or_error Key.hashing pairs
  let of_alist_exn ?growth_allowed:_ ?size:_ pairs = _of_alist_exn Key.hashing pairs
  let of_alist_multi ?growth_allowed:_ ?size:_ pairs = _of_alist_multi Key.hashing pairs

  [@@@unseen "t_of_sexp sexp_of_t t_sexp_grammar hashable invariant of_alist_report_all_dups create_mapped"]
  [@@@unseen "create_with_key create_with_key_or_error create_with_key_exn group sexp_of_key partition_map"]
  [@@@unseen "partition_mapi partition_tf partitioni_tf find_and_call1 find_and_call2 findi_and_call"]
  [@@@unseen "findi_and_call1 findi_and_call2 merge merge_into filter_mapi_inplace similar"]
end
