let () = at_exit ignore
(* has: Exit_hooks (at_exit) *)
