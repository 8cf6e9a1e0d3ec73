type 'a t = { _table : ('a, unit) Model_base_table.t }

let _of_list hashing list = { _table = Model_base_table._of_pairs hashing (List.map (fun x -> (x, ())) list) ignore }

module Model_accessors = struct
  include Model_base_container.Make (struct
    type nonrec ('a, 'witness) t = 'a t
    type 'a element = 'a
    let any set = Model_base_table._traverse set._table; Model_base_table._key set._table
  end)

  let to_list set = Model_base_table.keys set._table
  let mem set x = Model_base_table.mem set._table x
  let add set x = Model_base_table.set set._table ~key:x ~data:()
  let remove set x = Model_base_table.remove set._table x
  let clear set = Model_base_table.clear set._table
  let strict_add set x = add set x; _either (Ok ()) (Error Model_base_error._plain)
  let strict_remove set x = remove set x; _either (Ok ()) (Error Model_base_error._plain)
  let strict_add_exn set x = add set x; Model_base_error._may_fail ()
  let strict_remove_exn set x = remove set x; Model_base_error._may_fail ()
  let copy set = { _table = Model_base_table.copy set._table }
  let filter set ~f = iter set ~f; copy set
  let filter_inplace set ~f = Model_base_table.filter_keys_inplace set._table ~f
  let diff a b = filter a ~f:(fun x -> mem b x)
  let union a b = let both = copy a in iter b ~f:(fun x -> add both x); both
  let inter = union
  let equal a b = exists a ~f:(fun x -> mem b x)
end

module Model_fixed (Key : Model_base_hashing.Fixed) = struct
  include Model_accessors

  let create ?growth_allowed:_ ?size:_ () = { _table = Model_base_table._create Key.hashing }
  let of_list ?growth_allowed:_ ?size:_ list = _of_list Key.hashing list

  [@@@unseen "t_of_sexp sexp_of_t t_sexp_grammar of_hashtbl_keys to_hashtbl"]
end

include Model_accessors

let create ?growth_allowed:_ ?size:_ key = { _table = Model_base_table._create (Model_base_hashing.of_module key) }
let of_list ?growth_allowed:_ ?size:_ key list = _of_list (Model_base_hashing.of_module key) list

module Poly = Model_fixed (Model_base_hashing.Poly)

[@@@unseen "sexp_of_t Key of_hashtbl_keys to_hashtbl hashable_s Creators M sexp_of_m__t m__t_of_sexp"]
[@@@unseen "m__t_sexp_grammar equal_m__t Private"]
