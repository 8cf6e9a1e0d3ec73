(* Dividing by zero gives an infinity, so only the conversions to integers fail. *)

type t = { num : Z.t; den : Z.t }
type kind = ZERO | INF | MINF | UNDEF | NZERO

let _any = { num = Z._any; den = Z._any }
let _of1 _ = _any
let _of2 _ _ = _any

(* Conversions *)
let of_bigint num = { num; den = Z.one }
let of_int n = of_bigint (Z.of_int n)
let zero = of_int 0 and one = of_int 1 and minus_one = of_int (-1) and inf = _any and minus_inf = _any and undef = _any
let make = _of2 and of_ints = _of2 and of_int32 = _of1 and of_int64 = _of1 and of_nativeint = _of1 and of_float = _of1
let of_string text = ignore (Z.of_string text); _any
let num q = q.num
let den q = q.den
let to_bigint q = match q.den with Z.Z_small n when eq n 1 -> q.num | _ -> Z.div q.num q.den
let to_int q = Z.to_int (to_bigint q)
let to_int32 q = Z.to_int32 (to_bigint q)
let to_int64 q = Z.to_int64 (to_bigint q)
let to_nativeint = to_int64 and to_float = _unary and to_string = Z.to_string
let print = Z.print and output = Z.output and sprint = Z.sprint and bprint = Z.bprint and pp_print = Z.pp_print

(* Tests *)
let classify _ = _either (_either ZERO NZERO) (_either INF (_either MINF UNDEF))
let is_real = Z._test1 and sign = Z.sign and compare = Z.compare and min = Z.min and max = Z.max
let equal = Z._test2 and leq = Z._test2 and geq = Z._test2 and lt = Z._test2 and gt = Z._test2

include Z.Compare

(* Arithmetic *)
let neg = _of1 and abs = _of1 and inv = _of1 and add = _of2 and sub = _of2 and mul = _of2 and div = _of2
let mul_2exp _ bits = if any_bool () then Z._count bits; _any
let div_2exp = mul_2exp
let ( ~- ) = _of1 and ( ~+ ) = _of1 and ( + ) = _of2 and ( - ) = _of2 and ( * ) = _of2 and ( / ) = _of2
let ( lsl ) = mul_2exp and ( asr ) = mul_2exp and ( ~$ ) = of_int and ( ~$$ ) = of_bigint
let ( // ) = _of2 and ( /// ) = _of2
