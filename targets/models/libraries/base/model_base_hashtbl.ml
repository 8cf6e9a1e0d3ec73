open Model_base_hashing
include Model_base_table

let hash = Hashtbl.hash and hash_param = Hashtbl.hash_param
let create ?growth_allowed:_ ?size:_ key = _create (of_module key)
let of_alist ?growth_allowed:_ ?size:_ key pairs = _of_alist (of_module key) pairs
let of_alist_or_error ?growth_allowed:_ ?size:_ key pairs = _of_alist_or_error (of_module key) pairs
let of_alist_exn ?growth_allowed:_ ?size:_ key pairs = _of_alist_exn (of_module key) pairs
let of_alist_multi ?growth_allowed:_ ?size:_ key pairs = _of_alist_multi (of_module key) pairs

module Poly = Table (Model_base_hashing.Poly)

[@@@unseen "sexp_of_t of_alist_report_all_dups create_mapped create_with_key create_with_key_or_error"]
[@@@unseen "create_with_key_exn group sexp_of_key partition_map partition_mapi partition_tf partitioni_tf"]
[@@@unseen "find_and_call1 find_and_call2 findi_and_call findi_and_call1 findi_and_call2 merge merge_into"]
[@@@unseen "filter_mapi_inplace similar hashable_s invariant Key Merge_into_action Creators M sexp_of_m__t"]
[@@@unseen "m__t_of_sexp m__t_sexp_grammar equal_m__t Private"]
