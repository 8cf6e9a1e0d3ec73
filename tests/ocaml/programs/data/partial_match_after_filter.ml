type token = Number of int | Plus
let value = function Number n -> n (* no-warn *)
let show token = match token with Plus -> () | other -> print_int (value other)
let () = List.iter show [ Number 1; Plus ]
