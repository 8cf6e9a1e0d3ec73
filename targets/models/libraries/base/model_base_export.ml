(* The values that Base and Core put in scope, other than those of Stdlib. *)

let[@inline] phys_equal a b = a == b
let[@inline] raise_s sexp = Model_base_error.raise_s sexp
let force = Lazy.force

(* Comparisons are of integers only. *)
include Model_base_comparisons

(* What derived code calls *)
let compare_bool = compare and compare_char = compare and compare_int = compare and compare_float = compare
let compare_string = compare and compare_bytes = compare and compare_unit = compare
let compare_int32 = compare and compare_int64 = compare and compare_nativeint = compare
let compare_list = List.compare and compare_array = Array.compare and compare_option = Option.compare
let equal_bool = equal and equal_char = equal and equal_int = equal and equal_float = equal
let equal_string = equal and equal_bytes = equal and equal_unit = equal
let equal_int32 = equal and equal_int64 = equal and equal_nativeint = equal
let equal_list = List.equal and equal_array = Array.equal and equal_option = Option.equal

include Model_sexp_conv
