let () = List.iter (fun d -> print_int (60 / d)) [ 1; 2; 3 ] (* no-warn *)
