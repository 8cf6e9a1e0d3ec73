let () = if List.filter (fun n -> n > 1) [ 1 ] = [] then raise Exit (* must-warn: Exit *)
