let is_digit char = char >= '0' && char <= '9'
let number text = if text <> "" && String.for_all is_digit text then int_of_string text else 0 (* must-warn: Failure *)
let _ = number (String.make 19 '9')
