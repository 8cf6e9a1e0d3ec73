let last () = raise Exit (* must-warn: Exit *)
let steps =
  [| (fun () -> print_int 0); (fun () -> print_int 1); (fun () -> print_int 2); (fun () -> print_int 3);
     (fun () -> print_int 4); (fun () -> print_int 5); (fun () -> print_int 6); (fun () -> print_int 7);
     (fun () -> print_int 8); (fun () -> print_int 9); (fun () -> print_int 10); (fun () -> print_int 11);
     (fun () -> print_int 12); (fun () -> print_int 13); last |]
let () = Array.iter (fun step -> step ()) steps
