let all = _several (_byte ())
let min_value = 0 and max_value = 255
let[@inline] to_int c = c land 255
let[@inline] unsafe_of_int n = n land 255
let of_int n = if ge n 0 && le n 255 then Some n else None
let of_int_exn n = if ge n 0 && le n 255 then n else raise_as "bounds" (Failure (any_string ()))
let of_string text = if eq (length text) 1 then _byte () else failwith (any_string ())
let to_string _ = string_make 1
let escaped _ = string_make (between 1 4)
let t_of_sexp = Model_sexp_conv.char_of_sexp
let lowercase _ = _byte ()
let uppercase = lowercase

(* Classes *)
let[@inline] is_digit c = ge c 48 && le c 57
let is_alpha _ = any_bool ()
let is_lowercase = is_alpha and is_uppercase = is_alpha and is_alphanum = is_alpha and is_print = is_alpha
let is_whitespace = is_alpha and is_hex_digit = is_alpha
let get_digit c = if is_digit c then Some (between 0 9) else None
let get_digit_exn c = if is_digit c then between 0 9 else failwith (any_string ())
let get_hex_digit _ = _maybe (between 0 15)
let get_hex_digit_exn _ = Model_base_error._may_fail (); between 0 15

module O = Model_base_comparisons.Model_infix

include Model_base_identity.Identifiable

[@@@unseen "t_sexp_grammar hashable is_hex_digit_lower is_hex_digit_upper Caseless"]
