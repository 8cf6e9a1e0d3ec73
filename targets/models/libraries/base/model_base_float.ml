(* A float's value is not followed, so every check of one may fail. *)

let[@inline] _checked () = _maybe_out_of_range (any_string ())
let _remainder _ _ = _checked (); any_scalar ()
let _test _ = any_bool ()
let _to_int _ = _checked (); any_int ()
let _to_int_opt _ = _maybe (any_int ())

let nan = nan and infinity = infinity and neg_infinity = neg_infinity and epsilon_float = epsilon_float
let one = any_scalar () and minus_one = any_scalar () and pi = any_scalar () and euler = any_scalar ()
let max_value = infinity and min_value = neg_infinity and max_finite_value = max_float

let is_nan = _test and is_inf = _test and is_finite = _test and is_integer = _test
let is_positive = _test and is_negative = _test and is_non_positive = _test and is_non_negative = _test

let sqrt = _unary and square = _unary and exp = _unary and expm1 = _unary
let log = _unary and log10 = _unary and log1p = _unary
let cos = _unary and sin = _unary and tan = _unary and acos = _unary and asin = _unary and atan = _unary
let cosh = _unary and sinh = _unary and tanh = _unary
let add = _binary and sub = _binary and scale = _binary and int_pow = _binary and mod_float = _binary
let atan2 = _binary and hypot = _binary and copysign = _binary and ldexp = _binary and frexp = frexp
let min_inan = _binary and max_inan = _binary

(* Rounding *)
let round ?dir:_ _ = any_scalar ()
let round_down = _unary and round_up = _unary and round_nearest = _unary and round_towards_zero = _unary
let round_decimal _ ~decimal_digits:_ = any_scalar ()
let round_significant _ ~significant_digits:n = if le n 0 then _out_of_range (any_string ()) else any_scalar ()
let iround ?dir:_ x = _to_int_opt x
let iround_down = _to_int_opt and iround_up = _to_int_opt
let iround_nearest = _to_int_opt and iround_towards_zero = _to_int_opt
let iround_exn ?dir:_ x = _to_int x
let iround_down_exn = _to_int and iround_up_exn = _to_int
let iround_nearest_exn = _to_int and iround_towards_zero_exn = _to_int

(* Conversions *)
let to_int = _to_int and to_float = _unary and of_int64 = _unary and to_int64 = _unary
let of_string _ = if any_bool () then any_scalar () else invalid_arg (any_string ())
let to_string _ = any_string ()
let t_of_sexp = Model_sexp_conv.float_of_sexp

let to_string_hum ?delimiter:_ ?decimals ?strip_zero:_ ?explicit_plus:_ _ =
  match decimals with Some n when lt n 0 -> _out_of_range (any_string ()) | _ -> any_string ()

module O_dot = struct
  let ( +. ) = _binary and ( -. ) = _binary and ( *. ) = _binary and ( /. ) = _binary and ( **. ) = _binary
  let ( ~-. ) = _unary and ( %. ) = _remainder
end

module O = struct
  let ( + ) = _binary and ( - ) = _binary and ( * ) = _binary and ( / ) = _binary and ( ** ) = _binary
  let ( ~- ) = _unary and ( % ) = _remainder
  let zero = any_scalar () and abs = _unary and neg = _unary and of_int = _unary and of_float = _unary

  include Model_base_comparisons.Model_infix
end

include O
include Model_base_identity.Identifiable

[@@@unseen "t_sexp_grammar hashable sqrt_pi sqrt_2pi min_positive_subnormal_value min_positive_normal_value"]
[@@@unseen "to_int64_preserve_order to_int64_preserve_order_exn of_int64_preserve_order one_ulp of_int63"]
[@@@unseen "round_nearest_half_to_even int63_round_down_exn int63_round_up_exn int63_round_nearest_exn"]
[@@@unseen "iround_lbound iround_ubound int63_round_lbound int63_round_ubound Parts modf"]
[@@@unseen "to_padded_compact_string to_padded_compact_string_custom Class classify sign sign_exn sign_or_nan"]
[@@@unseen "create_ieee create_ieee_exn ieee_negative ieee_exponent ieee_mantissa Terse Private"]

[@@@since "0.16"]
let of_string_opt = float_of_string_opt
let acosh = _unary and asinh = _unary and atanh = _unary

[@@@since "0.17"]
let log2 = _unary
