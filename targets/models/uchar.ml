(* A Unicode scalar value is its code: at most 0x10FFFF, and outside the surrogates 0xD800 to 0xDFFF. *)

let min = 0 and max = 0x10FFFF and bom = 0xFEFF and rep = 0xFFFD
let[@inline] is_valid n = (ge n 0 && lt n 0xD800) || (gt n 0xDFFF && le n 0x10FFFF)
let[@inline] of_int n = if is_valid n then n else _out_of_range (any_string ())
let succ u = if ge u max then _out_of_range (any_string ()) else between 1 max
let pred u = if le u min then _out_of_range (any_string ()) else between 0 max
let[@inline] is_char u = lt u 256
let[@inline] to_char u = if lt u 256 then _byte () else _out_of_range (any_string ())
let[@inline] to_int u = u
let unsafe_of_int = to_int and of_char = to_int and unsafe_to_char = to_int
let equal _ _ = any_bool ()
let compare _ _ = _order ()
let hash _ = _hash ()

[@@@since "4.14"]
let utf_decode _ _ = any_scalar ()
let utf_decode_invalid _ = any_scalar ()
let utf_decode_is_valid _ = any_bool ()
let utf_decode_uchar _ = between 0 max
let utf_decode_length _ = between 1 4
let utf_8_byte_length _ = between 1 4
let utf_16_byte_length _ = between 2 4

[@@@since "5.3"]
let seeded_hash _ _ = _hash ()

[@@@since "5.4"]
let utf_8_decode_length_of_byte _ = between 0 4
let max_utf_8_decode_length = 4
