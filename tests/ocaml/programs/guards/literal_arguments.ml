module Numbers = Map.Make (Int)

let colours = [ ("red", 1); ("green", 2) ]
let () = print_int (List.assoc "green" colours) (* no-warn *)
let () = print_int (String.index "key=value" '=' + String.rindex "a~" '~') (* no-warn *)
let () = print_float (float_of_string "-1.5" +. float_of_string "2") (* no-warn *)
let () = if bool_of_string "true" then print_newline () (* no-warn *)

let numbers = if Array.length Sys.argv > 1 then Numbers.empty else Numbers.singleton 1 1
let () = if Numbers.mem 1 numbers then List.iter (fun n -> print_int (n + Numbers.find 1 numbers)) [ 1 ] (* no-warn *)
