(* As in the library, a number is a machine integer or a larger one. Only what [of_int] is given keeps its value. *)

type t = Z_small of int | Z_large of _scalar

exception Overflow

let _any = _either (Z_small (any_int ())) (Z_large (any_scalar ()))
let _of1 _ = _any
let _of2 _ _ = _any
let _test1 _ = any_bool ()
let _test2 _ _ = any_bool ()
let[@inline] _refuse () = _maybe_out_of_range (any_string ())
let[@inline] _at_least least n = if lt n least then _out_of_range (any_string ())
let[@inline] _not_below least z = match z with Z_small n when ge n least -> () | _ -> _refuse ()
let[@inline] _divisor z = match z with Z_small n when eq n 0 -> raise_as "division" Division_by_zero | _ -> ()

(* A result that GMP cannot hold is refused. *)
let[@inline] _count n = _at_least 0 n; if gt n 1_000_000 then _refuse ()

(* Conversions *)
let zero = Z_small 0 and one = Z_small 1 and minus_one = Z_small (-1)
let of_int n = Z_small n
let of_int32 = _of1 and of_int64 = _of1 and of_nativeint = _of1 and of_bits = _of1
let of_float _ = _if_misused Overflow; _any
let of_string _ = _may_raise (Invalid_argument (any_string ())); _any
let of_substring text ~pos:_ ~len:_ = of_string text
let of_string_base _ text = of_string text
let of_substring_base _ text ~pos:_ ~len:_ = of_string text
let to_int z = match z with Z_small n -> n | Z_large _ -> raise Overflow
let to_int64 z = match z with Z_small _ -> any_scalar () | Z_large _ -> _may_raise Overflow; any_scalar ()
let to_nativeint = to_int64

let to_int32 z =
  (match z with Z_small n when ge n (-0x8000_0000) && le n 0x7fff_ffff -> () | _ -> _may_raise Overflow);
  any_scalar ()

let to_float = _unary
let round_to_float z _exact = to_int64 z
let to_string _ = string_make (_positive ())
let to_bits _ = any_string ()
let format _ _ = _if_misused (Invalid_argument "Z.format: invalid format"); any_string ()
let fits_int z = match z with Z_small _ -> true | Z_large _ -> false
let fits_int32 = _test1 and fits_int64 = _test1 and fits_nativeint = _test1

(* Printing *)
let print _ = ()
let output channel _ = _write channel
let sprint () z = to_string z
let bprint _ _ = ()
let pp_print ppf _ = Format._run ppf
let version = any_string ()

(* Division *)
let div _ z = _divisor z; _any
let div_rem _ z = _divisor z; (_any, _any)
let rem = div and cdiv = div and fdiv = div and ediv = div and erem = div and divexact = div and ediv_rem = div_rem
let divisible = _test2
let congruent _ _ _ = any_bool ()

(* Bits *)
let logand = _of2 and logor = _of2 and logxor = _of2 and lognot = _of1
let shift_left _ bits = _count bits; _any
let shift_right _ bits = _at_least 0 bits; _any
let shift_right_trunc = shift_right
let numbits _ = between 0 max_int
let trailing_zeros = numbits and size = numbits
let testbit _ bit = _at_least 0 bit; any_bool ()
let popcount z = (match z with Z_small n when ge n 0 -> () | _ -> _may_raise Overflow); numbits z
let hamdist a b = _not_below 0 a; _not_below 0 b; popcount (_either a b)
let extract _ start count = _at_least 0 start; _at_least 1 count; _any
let signed_extract = extract

(* Number theory *)
let gcd = _of2 and lcm = _of2 and nextprime = _of1
let gcdext _ _ = (_any, _any, _any)
let invert _ _ = if any_bool () then raise Division_by_zero else _any
let powm _ exponent modulus = _divisor modulus; match exponent with Z_small n when ge n 0 -> _any | _ -> invert () ()
let powm_sec _ _ _ = _refuse (); _any
let probab_prime _ _ = between 0 2
let jacobi _ _ = _order ()
let legendre = jacobi and kronecker = jacobi
let remove _ z = if any_bool () then _divisor z; (_any, between 0 max_int)
let fac n = _count n; _any
let fac2 = fac and primorial = fac and fib = fac and lucnum = fac
let facM n step = _count n; _count step; _any
let bin _ n = fac n

(* Powers *)
let pow _ exponent = _count exponent; _any
let sqrt z = _not_below 0 z; _any
let sqrt_rem z = (sqrt z, _any)
let root z degree = _at_least 1 degree; sqrt z
let rootrem z degree = (root z degree, _any)
let perfect_power = _test1 and perfect_square = _test1
let log2 z = _not_below 1 z; numbits z
let log2up = log2

(* From here on, the names of primitives and operators are the library's. *)
let succ = _of1 and pred = _of1 and abs = _of1 and neg = _of1 and add = _of2 and sub = _of2 and mul = _of2
let compare _ _ = any_int ()
let sign _ = _order ()
let hash _ = any_int ()
let min a b = _either a b
let max = min and is_even = _test1 and is_odd = _test1
let equal = _test2 and leq = _test2 and geq = _test2 and lt = _test2 and gt = _test2

module Compare = struct
  let ( = ) = _test2 and ( < ) = _test2 and ( > ) = _test2 and ( <= ) = _test2 and ( >= ) = _test2 and ( <> ) = _test2
end

let ( ~- ) = neg and ( ~+ ) = _of1 and ( + ) = add and ( - ) = sub and ( * ) = mul and ( ** ) = pow
let ( / ) = div and ( /> ) = div and ( /< ) = div and ( /| ) = div and ( mod ) = div and ( ~$ ) = of_int
let ( land ) = _of2 and ( lor ) = _of2 and ( lxor ) = _of2 and ( ~! ) = _of1
let ( lsl ) = shift_left and ( asr ) = shift_right

[@@@since "1.13"]
let of_int32_unsigned = _of1 and of_int64_unsigned = _of1 and of_nativeint_unsigned = _of1
let to_int32_unsigned _ = _may_raise Overflow; any_scalar ()
let to_int64_unsigned = to_int32_unsigned and to_nativeint_unsigned = to_int32_unsigned
let fits_int32_unsigned = _test1 and fits_int64_unsigned = _test1 and fits_nativeint_unsigned = _test1
let random_int ?rng:_ bound = _not_below 1 bound; _any
let random_bits ?rng:_ bits = _at_least 0 bits; _any

[@@@unseen "random_int_gen random_bits_gen"]

[@@@since "1.14"]
let seeded_hash _ _ = any_int ()

[@@@since "1.15"]
[@@@unseen "to_bytes of_bytes"]
