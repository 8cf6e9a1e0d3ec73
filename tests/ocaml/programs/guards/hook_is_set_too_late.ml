let hook : (unit -> unit) ref = ref (fun () -> failwith "unset") (* must-warn: Failure *)
let run () = !hook ()
let () = if Array.length Sys.argv > 5 then hook := print_newline
let () = run (); hook := print_newline
