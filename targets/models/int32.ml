(* The values of boxed integers are not followed, so no divisor is ever proved to differ from zero. *)

let () = exact ()

let zero = any_scalar () and one = any_scalar () and minus_one = any_scalar ()
let max_int = any_scalar () and min_int = any_scalar ()
let neg = _unary and succ = _unary and pred = _unary and abs = _unary and lognot = _unary
let add = _binary and sub = _binary and mul = _binary
let min = _binary and max = _binary [@@since "4.13"]
let logand = _binary and logor = _binary and logxor = _binary
let shift_left = _binary and shift_right = _binary and shift_right_logical = _binary
let div _ _ = if any_bool () then raise_as "division" Division_by_zero else any_scalar ()
let rem = div and unsigned_div = div and unsigned_rem = div
let equal _ _ = any_bool ()
let compare a b = ordering a b
let unsigned_compare = compare

(* Conversions *)
let of_int = _unary and of_float = _unary and to_float = _unary and bits_of_float = _unary and float_of_bits = _unary
let to_int _ = any_int ()
let unsigned_to_int _ = _maybe (any_int ())

let of_string text =
  if (is_decimal text && le (length text) 9) || any_bool () then any_scalar () else failwith "Int32.of_string"

let of_string_opt _ = _maybe (any_scalar ())
let to_string = string_of_int
let format _ _ = any_string () [@@removed "5.0"]

[@@@since "5.1"]
let hash _ = _hash ()
let seeded_hash _ _ = _hash ()

[@@@since "5.5"]
let fdiv = div and cdiv = div and ediv = div and erem = div

(* Int64 and Nativeint share these. *)
let popcount _ = between 0 64
let unsigned_bitsize = popcount and signed_bitsize = popcount
let leading_zeros = popcount and leading_sign_bits = popcount and trailing_zeros = popcount
