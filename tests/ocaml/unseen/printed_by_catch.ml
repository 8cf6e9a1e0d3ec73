(* This prints "Uncaught exception: Not_found" and exits with 2, whatever handler is around it. *)
let main () = raise Not_found (* must-warn: Not_found *)
let () = try Printexc.catch main () with Not_found -> ()
