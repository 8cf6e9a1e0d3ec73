include Model_base_map_accessors

module type Model_order = sig type 'a key val comparator : ('a key, unit) Model_base_comparator.t end

module Model_fixed (Key : Model_order) = struct
  include Model_base_map_accessors

  let empty = { _order = Key.comparator; _sample = None }
  let singleton key data = _singleton Key.comparator key data
  let of_alist pairs = _of_alist Key.comparator pairs
  let of_alist_or_error pairs = _of_alist_or_error Key.comparator pairs
  let of_alist_exn pairs = _of_alist_exn Key.comparator pairs
  let of_alist_multi pairs = _of_alist_multi Key.comparator pairs
  let of_alist_fold pairs ~init ~f = _of_alist_fold Key.comparator pairs init f
  let of_alist_reduce pairs ~f = _of_alist_reduce Key.comparator pairs f

  [@@@unseen "map_keys map_keys_exn of_sorted_array of_sorted_array_unchecked of_increasing_iterator_unchecked"]
  [@@@unseen "of_increasing_sequence of_sequence of_sequence_or_error of_sequence_exn of_sequence_multi"]
  [@@@unseen "of_sequence_fold of_sequence_reduce of_iteri of_iteri_exn of_tree invariants iteri_until fold_until"]
  [@@@unseen "partition_mapi partition_map combine_errors symmetric_diff fold_symmetric_diff append subrange"]
  [@@@unseen "fold_range_inclusive range_to_alist rank to_tree binary_search binary_search_segmented"]
  [@@@unseen "binary_search_subrange"]
end

let _order_of = Model_base_comparator._of_module
let empty order = _empty (_order_of order)
let singleton order key data = _singleton (_order_of order) key data
let of_alist order pairs = _of_alist (_order_of order) pairs
let of_alist_or_error order pairs = _of_alist_or_error (_order_of order) pairs
let of_alist_exn order pairs = _of_alist_exn (_order_of order) pairs
let of_alist_multi order pairs = _of_alist_multi (_order_of order) pairs
let of_alist_fold order pairs ~init ~f = _of_alist_fold (_order_of order) pairs init f
let of_alist_reduce order pairs ~f = _of_alist_reduce (_order_of order) pairs f

(* From other containers *)
let of_sequence order pairs = of_alist order (Model_base_sequence.to_list pairs)
let of_sequence_exn order pairs = of_alist_exn order (Model_base_sequence.to_list pairs)
let of_sequence_or_error order pairs = of_alist_or_error order (Model_base_sequence.to_list pairs)
let of_sequence_multi order pairs = of_alist_multi order (Model_base_sequence.to_list pairs)
let of_sequence_fold order pairs ~init ~f = of_alist_fold order (Model_base_sequence.to_list pairs) ~init ~f
let of_sequence_reduce order pairs ~f = of_alist_reduce order (Model_base_sequence.to_list pairs) ~f
let of_sorted_array order pairs = of_alist_or_error order (Array.to_list pairs)
let of_sorted_array_unchecked order pairs = _of_pairs (_order_of order) (Array.to_list pairs)
let _rekeyed source f = List.map (fun (key, data) -> (f key, data)) (to_alist source)
let map_keys order source ~f = of_alist order (_rekeyed source f)
let map_keys_exn order source ~f = of_alist_exn order (_rekeyed source f)

module Poly = Model_fixed (struct
  type 'a key = 'a

  include Model_base_comparator.Poly
end)

[@@@unseen "Or_duplicate Continue_or_stop Finished_or_unfinished Merge_element invariants comparator_s"]
[@@@unseen "comparator of_iteri of_iteri_exn of_increasing_iterator_unchecked of_increasing_sequence iteri_until"]
[@@@unseen "fold_until partition_mapi partition_map combine_errors hash_fold_direct Symmetric_diff_element"]
[@@@unseen "symmetric_diff fold_symmetric_diff append subrange fold_range_inclusive range_to_alist rank"]
[@@@unseen "binary_search binary_search_segmented binary_search_subrange M sexp_of_m__t m__t_of_sexp"]
[@@@unseen "m__t_sexp_grammar compare_m__t equal_m__t hash_fold_m__t Using_comparator of_tree to_tree"]
[@@@unseen "With_comparator With_first_class_module Without_comparator"]
