let small, large = List.partition (fun n -> n < 2) [ 1 ]
let () = if List.length small > 0 then print_int (List.hd large) (* must-warn: Failure *)
