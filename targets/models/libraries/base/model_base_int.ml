let[@inline] _positive_only n = if le n 0 then _out_of_range (any_string ())
let[@inline] _divisor n = if le n 0 then raise_as "division" (Invalid_argument (any_string ()))

(* Core puts these in scope too. *)
module Model_arithmetic = struct
  let[@inline] ( + ) a b = a + b
  let[@inline] ( - ) a b = a - b
  let[@inline] ( * ) a b = a * b
  let[@inline] ( / ) a b = a / b
  let[@inline] ( ~- ) n = neg n
  let[@inline] ( % ) _ b = _divisor b; between 0 (sub b 1)
  let ( /% ) _ b = _divisor b; any_int ()
  let ( // ) = _binary
  let[@inline] ( land ) a b = a land b
  let[@inline] ( lor ) a b = a lor b
  let[@inline] ( lxor ) a b = a lxor b
  let[@inline] ( lsl ) n bits = n lsl bits
  let[@inline] ( lsr ) n bits = n lsr bits
  let[@inline] ( asr ) n bits = n asr bits
  let[@inline] lnot n = lnot n
  let[@inline] abs n = abs n
end

module O = struct
  let zero = 0
  let[@inline] neg n = neg n

  (* The exponent may be negative, or the result too large. *)
  let ( ** ) _ _ = _maybe_out_of_range (any_string ()); any_int ()

  include Model_arithmetic
  include Model_base_comparisons.Model_infix
end

include O

let one = 1 and minus_one = -1 and max_value = max_int and min_value = min_int and num_bits = 63
let[@inline] succ n = succ n
let[@inline] pred n = pred n
let[@inline] incr cell = incr cell
let[@inline] decr cell = decr cell
let[@inline] rem a b = a mod b
let[@inline] is_positive n = gt n 0
let[@inline] is_negative n = lt n 0
let[@inline] is_non_positive n = le n 0
let[@inline] is_non_negative n = ge n 0
let pow = ( ** )
let round_down _ ~to_multiple_of = _divisor to_multiple_of; any_int ()
let round_up = round_down and round_nearest = round_down and round_towards_zero = round_down

(* Bits *)
let bit_and = ( land ) and bit_or = ( lor ) and bit_xor = ( lxor ) and bit_not = lnot
let shift_left = ( lsl ) and shift_right = ( asr ) and shift_right_logical = ( lsr )
let popcount _ = between 0 63
let is_pow2 n = _positive_only n; any_bool ()
let ceil_pow2 n = _positive_only n; any_int ()
let floor_pow2 = ceil_pow2
let floor_log2 n = if le n 0 then Model_base_error._violated () else between 0 63
let ceil_log2 = floor_log2

(* Conversions *)
let[@inline] of_int n = n
let to_int = of_int and of_int_exn = of_int and to_int_exn = of_int
let of_string _ = _may_fail (any_string ()); any_int ()
let to_string = string_of_int
let to_string_hum ?delimiter:_ _ = any_string ()
let t_of_sexp = Model_sexp_conv.int_of_sexp
let of_float _ = _maybe_out_of_range (any_string ()); any_int ()
let to_float = _unary and to_int64 = _unary and to_nativeint = _unary and to_int32_trunc = _unary
let of_float_unchecked = truncate and of_int32_exn = truncate and of_int32_trunc = truncate
let of_int64_trunc = truncate
let[@inline] _may_overflow () = if any_bool () then raise_as "bounds" (Failure (any_string ()))
let of_int64_exn _ = _may_overflow (); any_int ()
let to_int32_exn _ = _may_overflow (); any_scalar ()
let of_int64 _ = _maybe (any_int ())
let of_int32 = of_int64
let to_int32 _ = _maybe (any_scalar ())

include Model_base_identity.Identifiable

[@@@unseen "t_sexp_grammar hashable sign Hex round of_nativeint_exn to_nativeint_exn clz ctz max_value_30_bits"]
[@@@unseen "of_nativeint of_nativeint_trunc bswap16 Private"]

[@@@since "0.16"]
let of_string_opt = int_of_string_opt
