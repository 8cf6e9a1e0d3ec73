let () = exact ()

type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let zero = any_scalar () and one = any_scalar () and minus_one = any_scalar () and pi = any_scalar ()
let infinity = infinity and neg_infinity = neg_infinity and nan = nan
let max_float = max_float and min_float = min_float and epsilon = epsilon_float

(* Arithmetic *)
let neg = _unary and succ = _unary and pred = _unary and abs = _unary and sqrt = _unary
let cbrt = _unary [@@since "4.13"]
let exp = _unary and expm1 = _unary
let exp2 = _unary and erf = _unary and erfc = _unary [@@since "4.13"]
let log = _unary and log10 = _unary and log1p = _unary
let log2 = _unary [@@since "4.13"]
let cos = cos and sin = sin and tan = tan and acos = acos and asin = asin and atan = atan
let cosh = cosh and sinh = sinh and tanh = tanh
let acosh = acosh and asinh = asinh and atanh = atanh [@@since "4.13"]
let trunc = _unary and round = _unary and ceil = _unary and floor = _unary
let add = _binary and sub = _binary and mul = _binary and div = _binary and rem = _binary and pow = _binary
let atan2 = _binary and hypot = _binary and next_after = _binary and copy_sign = _binary and ldexp = _binary
let min = _binary and max = _binary and min_num = _binary and max_num = _binary
let fma _ _ _ = any_scalar ()
let frexp = frexp and modf = modf
let min_max _ _ = (any_scalar (), any_scalar ())
let min_max_num = min_max

(* Tests and conversions *)
let is_finite _ = any_bool ()
let is_infinite = is_finite and is_nan = is_finite and is_integer = is_finite and sign_bit = is_finite
let classify_float = classify_float
let equal _ _ = any_bool ()
let compare a b = ordering a b
let hash _ = _hash ()
let of_int = float_of_int and to_int = int_of_float
let of_string = float_of_string and of_string_opt = float_of_string_opt and to_string = string_of_float

(* A float array has the same representation as any other. *)
module Array = struct
  let length = Array.length and get = Array.get and set = Array.set
  let unsafe_get = Array.unsafe_get and unsafe_set = Array.unsafe_set
  let make = Array.make and create = Array.create_float and init = Array.init and copy = Array.copy
  let append = Array.append and concat = Array.concat and sub = Array.sub and fill = Array.fill and blit = Array.blit
  let iter = Array.iter and iteri = Array.iteri and map = Array.map and mapi = Array.mapi
  let map_to_array = Array.map and map_from_array = Array.map
  let fold_left = Array.fold_left and fold_right = Array.fold_right and iter2 = Array.iter2 and map2 = Array.map2
  let for_all = Array.for_all and exists = Array.exists and mem = Array.memq and mem_ieee = Array.memq
  let sort = Array.sort and stable_sort = Array.sort and fast_sort = Array.sort
  let to_list = Array.to_list and of_list = Array.of_list
  let to_seq = Array.to_seq and to_seqi = Array.to_seqi and of_seq = Array.of_seq

  [@@@since "5.1"]
  let map_inplace = Array.map_inplace and mapi_inplace = Array.mapi_inplace
  let find_opt = Array.find_opt and find_index = Array.find_index
  let find_map = Array.find_map and find_mapi = Array.find_mapi

  [@@@since "5.2"]
  let make_matrix = Array.make_matrix and init_matrix = Array.init_matrix and shuffle = Array.shuffle

  [@@@since "5.4"]
  let equal = Array.equal and compare = Array.compare
end

module ArrayLabels = struct
  include Array

  let init = ArrayLabels.init and sub = ArrayLabels.sub and fill = ArrayLabels.fill and blit = ArrayLabels.blit
  let iter = ArrayLabels.iter and iteri = ArrayLabels.iteri and map = ArrayLabels.map and mapi = ArrayLabels.mapi
  let map_to_array = ArrayLabels.map and map_from_array = ArrayLabels.map
  let fold_left = ArrayLabels.fold_left and fold_right = ArrayLabels.fold_right
  let iter2 = ArrayLabels.iter2 and map2 = ArrayLabels.map2
  let for_all = ArrayLabels.for_all and exists = ArrayLabels.exists
  let mem = ArrayLabels.memq and mem_ieee = ArrayLabels.memq
  let sort = ArrayLabels.sort and stable_sort = ArrayLabels.sort and fast_sort = ArrayLabels.sort

  [@@@since "5.1"]
  let map_inplace = ArrayLabels.map_inplace and mapi_inplace = ArrayLabels.mapi_inplace
  let find_opt = ArrayLabels.find_opt and find_index = ArrayLabels.find_index
  let find_map = ArrayLabels.find_map and find_mapi = ArrayLabels.find_mapi

  [@@@since "5.2"]
  let make_matrix = ArrayLabels.make_matrix and init_matrix = ArrayLabels.init_matrix

  [@@@since "5.4"]
  let equal = ArrayLabels.equal and compare = ArrayLabels.compare
end

[@@@since "5.1"]
let signaling_nan = nan and quiet_nan = nan
let seeded_hash _ _ = _hash ()
