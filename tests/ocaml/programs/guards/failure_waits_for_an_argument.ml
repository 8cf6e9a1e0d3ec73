let die format = Printf.ksprintf (fun _ -> exit 0) format
let missing = Sys.getenv_opt "NO_SUCH_VARIABLE"
let () = if missing = None then ignore (die "%s %s" "a"); print_string (Option.get missing) (* must-warn: Invalid_argument *)
