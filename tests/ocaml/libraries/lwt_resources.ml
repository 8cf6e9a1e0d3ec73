(* analysis: resources *)
(* The order of a promise's work is in doubt, so only a fault inside one callback is a warning. *)

open Lwt.Infix

let name = Sys.executable_name

let closed_at_the_end () =
  let channel = open_in name in
  Lwt.finalize (fun () -> Lwt.pause () >|= fun () -> input_line channel) (fun () -> close_in channel; Lwt.return ())

let closed_later () =
  let descriptor = Unix.openfile name [] 0 in
  let closing = Lwt.pause () >|= fun () -> Unix.close descriptor in
  ignore (Unix.fstat descriptor);
  closing

let handed_over () = Lwt_unix.close (Lwt_unix.of_unix_file_descr (Unix.openfile name [] 0))
let left_open () = Lwt.pause () >|= fun () -> input_line (open_in name) (* must-warn: resource-leak *)

let closed_too_soon () =
  Lwt.pause () >|= fun () ->
  let channel = open_in name in
  close_in channel; (* must-warn: use-after-close *)
  input_line channel

let () =
  ignore (Lwt_main.run (closed_at_the_end ()));
  Lwt_main.run (closed_later ());
  Lwt_main.run (handed_over ());
  ignore (Lwt_main.run (left_open ()));
  ignore (Lwt_main.run (closed_too_soon ()))
