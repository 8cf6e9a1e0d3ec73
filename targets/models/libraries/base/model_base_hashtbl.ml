open Model_base_hashing
include Model_base_table

let hash = Hashtbl.hash and hash_param = Hashtbl.hash_param
let create ?growth_allowed:_ ?size:_ key = _create (of_module key)
let of_alist ?growth_allowed:_ ?size:_ key pairs = _of_alist (of_module key) pairs
let of_alist_or_error ?growth_allowed:_ ?size:_ key pairs = _of_alist_or_error (of_module key) pairs
let of_alist_exn ?growth_allowed:_ ?size:_ key pairs = _of_alist_exn (of_module key) pairs
let of_alist_multi ?growth_allowed:_ ?size:_ key pairs = _of_alist_multi (of_module key) pairs

(* From rows *)
let _keyed get_key rows = List.map (fun row -> (get_key row, row)) rows
let create_with_key_exn ?growth_allowed:_ ?size:_ key ~get_key rows = of_alist_exn key (_keyed get_key rows)
let create_with_key_or_error ?growth_allowed:_ ?size:_ key ~get_key rows = of_alist_or_error key (_keyed get_key rows)

let create_mapped ?growth_allowed:_ ?size:_ key ~get_key ~get_data rows =
  let table = _of_pairs (of_module key) (_keyed get_key rows) get_data in
  if any_bool () then `Ok table else `Duplicate_keys (_several (_key table))

let create_with_key ?growth_allowed:_ ?size:_ key ~get_key rows =
  create_mapped key ~get_key ~get_data:(fun row -> row) rows

let of_alist_report_all_dups ?growth_allowed:_ ?size:_ key pairs = create_mapped key ~get_key:fst ~get_data:snd pairs

let group ?growth_allowed:_ ?size:_ key ~get_key ~get_data ~combine rows =
  let combined row = let data = get_data row in _repeat (fun acc -> combine acc data) data in
  _of_pairs (of_module key) (_keyed get_key rows) combined

module Poly = Table (Model_base_hashing.Poly)

[@@@unseen "sexp_of_t sexp_of_key partition_map partition_mapi partition_tf partitioni_tf find_and_call1"]
[@@@unseen "find_and_call2 findi_and_call findi_and_call1 findi_and_call2 merge merge_into filter_mapi_inplace"]
[@@@unseen "similar hashable_s invariant Key Merge_into_action Creators M sexp_of_m__t m__t_of_sexp"]
[@@@unseen "m__t_sexp_grammar equal_m__t Private"]
