let users =
  [| (fun _ -> print_int 0); (fun _ -> print_int 1); (fun _ -> print_int 2); (fun _ -> print_int 3);
     (fun _ -> print_int 4); (fun _ -> print_int 5); (fun _ -> print_int 6); (fun _ -> print_int 7);
     (fun _ -> print_int 8); (fun _ -> print_int 9); (fun _ -> print_int 10); (fun _ -> print_int 11);
     (fun _ -> print_int 12); (fun _ -> print_int 13); (fun job -> job ()) |]
let () = Array.iter (fun user -> user (fun () -> raise Exit)) users (* must-warn: Exit *)
