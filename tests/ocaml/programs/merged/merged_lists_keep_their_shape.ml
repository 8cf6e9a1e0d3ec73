let lists = [| [ 0 ]; [ 1 ]; [ 2 ]; [ 3 ]; [ 4 ]; [ 5 ]; [ 6 ]; [ 7 ]; [ 8 ] |]
let () = Array.iter (fun list -> print_int (List.hd list)) lists (* no-warn *)
let () = Array.iter (function [ 8 ] -> raise Exit | _ -> ()) lists (* must-warn: Exit *)
