(* analysis: dead-code *)
exception Timeout
exception Collected
exception Never

let rec depth n = 1 + depth (n + 1)
let after_overflow () = print_string "deep" (* no-warn *)
let () = try print_int (depth 0) with _ -> after_overflow ()

let after_failed_write () = prerr_string "closed" (* no-warn *)
let () = try print_string "a"; flush stdout with Sys_error _ -> after_failed_write ()

let after_named_failure () = prerr_string "closed" (* no-warn *)
let () = try flush stdout with error -> ( match error with Sys_error _ -> after_named_failure () | _ -> ())

let () = Sys.set_signal Sys.sigalrm (Sys.Signal_handle (fun _ -> raise Timeout))
let after_signal () = print_string "late" (* no-warn *)
let () = try ignore (Sys.time ()) with Timeout -> after_signal () (* no-warn *)

let () = Gc.finalise (fun _ -> raise Collected) (ref 0)
let after_finaliser () = print_string "gone" (* no-warn *)
let () = try Gc.full_major () with Collected -> after_finaliser () (* no-warn *)

let after_nothing () = print_string "dead" (* must-warn: unused-function *)
let () = try print_int 1 with Never -> after_nothing () (* must-warn: dead-handler *)
