let stop () = prerr_endline "stop"; exit 0
let die format = Printf.ksprintf (fun text -> prerr_endline text; exit 0) format
let home = Sys.getenv_opt "HOME" and shell = Sys.getenv_opt "SHELL"
let () = if home = None then stop (); print_string (Option.get home) (* no-warn *)
let () = if shell = None then die "no %s in %d" "shell" 1; print_string (Option.get shell) (* no-warn *)
let () = if Array.length Sys.argv < 3 then stop ()
let () = print_string Sys.argv.(2) (* no-warn *)
