exception Caught
exception Passed
exception Matched
exception In_loop
exception In_cleanup

let often () = Array.length Sys.argv > 1

let caught = try%lwt if often () then Lwt.fail Caught else Lwt.return 1 with Caught -> Lwt.return 0 (* no-warn *)

let passed () =
  try%lwt
    let%lwt _ = caught and () = Lwt.pause () in
    if often () then raise Passed else Lwt.return_unit (* must-warn: Passed *)
  with Caught -> Lwt.return_unit

let matched () =
  match%lwt if often () then Lwt.fail Not_found else Lwt.return 1 with (* no-warn *)
  | exception Not_found -> Lwt.return_unit
  | _ -> if often () then raise Matched else Lwt.return_unit (* must-warn: Matched *)

let loop () =
  for%lwt i = 1 to Array.length Sys.argv do
    if i > 1 then raise In_loop else Lwt.pause () (* must-warn: In_loop *)
  done

let%lwt () =
  (passed () ;%lwt matched () ;%lwt loop ())
    [%lwt.finally if often () then raise In_cleanup else Lwt.return_unit] (* must-warn: In_cleanup *)
