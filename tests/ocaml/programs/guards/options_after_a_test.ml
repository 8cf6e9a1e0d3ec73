type file = { mutable name : string option; mutable is_open : bool }

let file = { name = Sys.getenv_opt "FILE"; is_open = false }
let () = if file.name <> None then print_string (Option.get file.name) (* no-warn *)
let name file = if Option.is_none file.name then file.name <- Some "a"; Option.get file.name (* no-warn *)
let write file = assert file.is_open; print_string (name file) (* no-warn *)
let () = file.is_open <- true; write file; file.is_open <- false

let outcome = if Array.length Sys.argv > 5 then Error "many" else Ok 1
let () = if Result.is_ok outcome then print_int (Result.get_ok outcome) (* no-warn *)
let () = if not (Result.is_ok outcome) then print_string (Result.get_error outcome) (* no-warn *)

let later : (unit -> unit) ref = ref (fun () -> assert false) (* no-warn *)
let run () = !later ()
let () = later := print_newline
let () = run ()
