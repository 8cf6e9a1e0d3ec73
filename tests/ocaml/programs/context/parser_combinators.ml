let map f p input = f (p input)
let ( <|> ) p q input = try p input with Failure _ -> q input
let number = map int_of_string String.trim (* no-warn *)
let width = map String.length String.trim
let () = print_int ((number <|> width) "x" + width "y")
