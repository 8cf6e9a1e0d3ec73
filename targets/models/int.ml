let () = exact ()

let zero = 0 and one = 1 and minus_one = -1
let max_int = max_int and min_int = min_int
let[@inline] neg n = -n
let[@inline] add a b = a + b
let[@inline] sub a b = a - b
let[@inline] mul a b = a * b
let[@inline] div a b = a / b
let[@inline] rem a b = a mod b
let succ = succ and pred = pred and abs = abs
let logand = ( land ) and logor = ( lor ) and logxor = ( lxor ) and lognot = lnot
let shift_left = ( lsl ) and shift_right = ( asr ) and shift_right_logical = ( lsr )
let[@inline] equal a b = eq a b
let compare a b = ordering a b
let[@inline] min a b = if lt b a then b else a [@@since "4.13"]
let[@inline] max a b = if gt b a then b else a [@@since "4.13"]
let to_float = float_of_int and of_float = int_of_float and to_string = string_of_int

[@@@since "5.1"]
let hash n = digest n
let seeded_hash _ _ = _hash ()

[@@@since "5.5"]
let[@inline] fdiv a b = ignore (a / b); any_int ()
let[@inline] cdiv a b = fdiv a b
let[@inline] ediv a b = fdiv a b
let[@inline] erem a b = ignore (a mod b); between 0 max_int
let popcount _ = between 0 63
let unsigned_bitsize = popcount and signed_bitsize = popcount
let leading_zeros = popcount and leading_sign_bits = popcount and trailing_zeros = popcount
