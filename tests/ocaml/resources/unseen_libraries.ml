(* analysis: resources *)
(* A library runs only the callbacks that it was given. *)
let log = open_out "log"
let () = try Walker.each (fun line -> output_string log line) with _ -> ()
let () = close_out_noerr log (* no-warn *)
let () = Logger.flush ()

let trace = open_out "trace"
let () = try Timer.every (fun line -> output_string trace line) with _ -> ()
let () = close_out_noerr trace (* must-warn: use-after-close *)
let () = Timer.run ()
