type token = Number of int | Plus | End
let value (Number n) = n (* no-warn *)
let () = List.iter (function Number _ as t -> print_int (value t) | Plus | End -> ()) [ Number 1; Plus; End ]
