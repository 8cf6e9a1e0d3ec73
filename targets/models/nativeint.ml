let size = between 32 64
let zero = Int32.zero and one = Int32.one and minus_one = Int32.minus_one
let max_int = Int32.max_int and min_int = Int32.min_int
let neg = Int32.neg and succ = Int32.succ and pred = Int32.pred and abs = Int32.abs and lognot = Int32.lognot
let add = Int32.add and sub = Int32.sub and mul = Int32.mul
let min = Int32.min and max = Int32.max [@@since "4.13"]
let logand = Int32.logand and logor = Int32.logor and logxor = Int32.logxor
let shift_left = _binary and shift_right = _binary and shift_right_logical = _binary
let div = Int32.div and rem = Int32.rem and unsigned_div = Int32.div and unsigned_rem = Int32.rem
let equal = Int32.equal and compare = Int32.compare and unsigned_compare = Int32.compare

(* Conversions *)
let of_int = _unary and of_float = _unary and to_float = _unary and of_int32 = _unary and to_int32 = _unary
let to_int = Int32.to_int and unsigned_to_int = Int32.unsigned_to_int
let of_string _ = _may_fail "Nativeint.of_string"; any_scalar ()
let of_string_opt = Int32.of_string_opt and to_string = Int32.to_string
let format = Int32.format [@@removed "5.0"]

[@@@since "5.1"]
let hash = Int32.hash and seeded_hash = Int32.seeded_hash

[@@@since "5.5"]
let fdiv = div and cdiv = div and ediv = div and erem = div
let popcount = Int32.popcount
let unsigned_bitsize = popcount and signed_bitsize = popcount
let leading_zeros = popcount and leading_sign_bits = popcount and trailing_zeros = popcount
