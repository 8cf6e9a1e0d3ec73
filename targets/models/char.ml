let () = exact ()

let[@inline] code char = int_of_char char
let[@inline] chr n = if ge n 0 && le n 255 then n else _out_of_range "Char.chr"
let[@inline] unsafe_chr n = n
let escaped _ = string_make (between 1 4)
let lowercase_ascii _ = _byte ()
let uppercase_ascii = lowercase_ascii
let lowercase = lowercase_ascii and uppercase = lowercase_ascii [@@removed "5.0"]
let[@inline] equal a b = eq a b
let compare _ _ = between (-255) 255

[@@@since "5.1"]
let hash _ = _hash ()
let seeded_hash _ _ = _hash ()

[@@@since "5.4"]
module Ascii = struct
  let min = 0 and max = 127
  let is_valid _ = any_bool ()
  let is_upper = is_valid and is_lower = is_valid and is_letter = is_valid and is_alphanum = is_valid
  let is_white = is_valid and is_blank = is_valid and is_graphic = is_valid and is_print = is_valid
  let is_control = is_valid and is_digit = is_valid and is_hex_digit = is_valid
  let digit_to_int char = if ge char 48 && le char 57 then char - 48 else _out_of_range (any_string ())
  let hex_digit_to_int _ = _maybe_out_of_range (any_string ()); between 0 15
  let digit_of_int _ = between 48 57
  let lower_hex_digit_of_int _ = between 48 102
  let upper_hex_digit_of_int _ = between 48 70
  let uppercase = uppercase_ascii and lowercase = lowercase_ascii
end
