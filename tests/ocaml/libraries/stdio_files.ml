(* Run with N arguments to reach case N. *)
open Base
open Stdio

let case = Array.length (Sys.get_argv ()) - 1
let missing = "/no/such/file"

let () = if case = 1 then print_endline (In_channel.read_all missing) (* must-warn: Sys_error *)
let () = if case = 2 then Out_channel.write_all missing ~data:"" (* must-warn: Sys_error *)
let () = if case = 3 then print_endline (In_channel.input_line_exn stdin) (* must-warn: End_of_file, Sys_error *)

let reject _channel = failwith "rejected" (* must-warn: Failure *)
let () = if case = 4 then try In_channel.with_file (Sys.get_argv ()).(0) ~f:reject with Sys_error _ -> ()

let () = try In_channel.iter_lines stdin ~f:print_endline with Sys_error _ -> () (* no-warn *)
let () = printf "%d\n" case; print_s (sexp_of_int case) (* no-warn *)
