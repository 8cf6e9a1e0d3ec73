(* This needs a relation between three numbers. *)
let tail text = if String.length text > 0 then String.sub text 1 (String.length text - 1) else "" (* no-warn *)
let () = print_string (tail Sys.executable_name)
