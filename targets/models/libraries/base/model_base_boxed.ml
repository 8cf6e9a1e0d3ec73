(* Int32 and Int64. Their values are not followed, so every check of one may fail. *)

let[@inline] _may_overflow () = if any_bool () then raise_as "bounds" (Failure (any_string ()))
let _divide _ _ = if any_bool () then raise_as "division" Division_by_zero else any_scalar ()
let _checked _ _ = _maybe_out_of_range (any_string ()); any_scalar ()

module Model_operators = struct
  let zero = any_scalar ()
  let ( + ) = _binary and ( - ) = _binary and ( * ) = _binary and ( / ) = _divide
  let ( % ) = _checked and ( /% ) = _checked and ( ** ) = _checked and ( // ) = _binary
  let ( ~- ) = _unary and neg = _unary and abs = _unary and lnot = _unary
  let ( land ) = _binary and ( lor ) = _binary and ( lxor ) = _binary
  let ( lsl ) = _binary and ( lsr ) = _binary and ( asr ) = _binary

  include Model_base_comparisons.Model_infix
end

module Model_shared = struct
  let one = any_scalar () and minus_one = any_scalar () and min_value = any_scalar () and max_value = any_scalar ()
  let succ = _unary and pred = _unary and rem = _divide and pow = _checked
  let bit_and = _binary and bit_or = _binary and bit_xor = _binary and bit_not = _unary
  let shift_left = _binary and shift_right = _binary and shift_right_logical = _binary
  let of_string _ = _may_fail (any_string ()); any_scalar ()
  let to_string _ = any_string ()
  let of_float x = _checked x x
  let to_float = _unary and to_int64 = _unary and to_int_trunc = truncate
  let to_int _ = _maybe (any_int ())
  let t_of_sexp = Model_sexp_conv.int64_of_sexp

  module O = Model_operators

  include Model_operators
  include Model_base_identity.Identifiable
end

module Int32 = struct
  include Model_shared

  let of_int _ = _maybe (any_scalar ())
  let of_int_exn _ = _may_overflow (); any_scalar ()
  let of_int_trunc = _unary and to_int_exn = truncate

  [@@@unseen "t_sexp_grammar hashable is_positive is_non_negative is_negative is_non_positive sign Hex"]
  [@@@unseen "to_string_hum round round_towards_zero round_down round_up round_nearest popcount decr incr"]
  [@@@unseen "of_int32_exn to_int32_exn of_int64_exn of_nativeint_exn to_nativeint_exn of_float_unchecked num_bits"]
  [@@@unseen "ceil_pow2 floor_pow2 ceil_log2 floor_log2 is_pow2 clz ctz of_int32 to_int32 of_nativeint"]
  [@@@unseen "to_nativeint of_int64 of_nativeint_trunc of_int64_trunc bits_of_float float_of_bits bswap16 bswap32"]
end

module Int64 = struct
  include Model_shared

  let of_int = _unary and of_int_exn = _unary and of_int32 = _unary
  let to_int_exn _ = _may_overflow (); any_int ()

  [@@@unseen "t_sexp_grammar hashable is_positive is_non_negative is_negative is_non_positive sign Hex"]
  [@@@unseen "to_string_hum round round_towards_zero round_down round_up round_nearest popcount decr incr"]
  [@@@unseen "of_int32_exn to_int32_exn of_int64_exn of_nativeint_exn to_nativeint_exn of_float_unchecked num_bits"]
  [@@@unseen "ceil_pow2 floor_pow2 ceil_log2 floor_log2 is_pow2 clz ctz of_int64 to_int32 of_nativeint"]
  [@@@unseen "to_nativeint to_int32_trunc to_nativeint_trunc bits_of_float float_of_bits bswap16 bswap32 bswap48"]
  [@@@unseen "bswap64"]
end
