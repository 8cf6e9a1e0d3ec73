let [ width; height ] = [ 80; 24 ] (* no-warn *)
let () = print_int (List.hd [ width; height ]); print_int (Option.get (Some 1)) (* no-warn *)
