(* A failed system call is reported where it is made. The number of arguments chooses a run. *)

open Lwt.Infix

let size path = Lwt_unix.stat path >|= fun stats -> stats.Lwt_unix.st_size (* must-warn: Unix_error *)
let size_or_zero path = Lwt.catch (fun () -> Lwt_unix.lstat path >|= ignore) (fun _ -> Lwt.return_unit) (* no-warn *)
let greet name = Lwt_io.printlf "hello, %s" name (* no-warn *)
let ask () = Lwt_io.read_line Lwt_io.stdin (* must-warn: End_of_file, Unix_error *)
let hurry () = Lwt_unix.with_timeout 0.01 (fun () -> Lwt_unix.sleep 1.) (* must-warn: Timeout *)

let () =
  Lwt_main.run
    (match Array.length Sys.argv with
    | 1 -> size "missing" >|= print_int
    | 2 -> size_or_zero "missing"
    | 3 -> ask () >>= greet
    | _ -> hurry ())
