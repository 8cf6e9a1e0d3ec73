(* Where the model does not follow time. The number of arguments chooses a run. *)

open Lwt.Infix

exception Still_pending
exception Since_fulfilled

(* A promise counts as fulfilled from the start if it ever is, so its callback seems to run at once. *)
let still_pending () =
  let promise, resolver = Lwt.wait () in
  ignore (promise >>= fun () -> raise Still_pending); (* imprecise: Still_pending *)
  Lwt.wakeup resolver ()

(* A miss: this run dies. A pause or a sleep counts as pending for ever, so the raise seems to reject a promise that is
   dropped. Otherwise every callback of a dropped promise would be reported. *)
let since_fulfilled () =
  let promise = Lwt.pause () in
  Lwt_main.run promise;
  ignore (promise >>= fun () -> raise Since_fulfilled) (* no-warn: Since_fulfilled *)

let () = if Array.length Sys.argv = 1 then still_pending () else since_fulfilled ()
