(* A rejected promise carries its exception to whoever waits for it. The number of arguments chooses a run. *)

open Lwt.Infix

exception Handled
exception Dropped
exception Past_try
exception At_once
exception Rejected
exception Passed_on
exception Cleaned_up

let later f = Lwt.pause () >>= f

let handled () = Lwt.catch (fun () -> later (fun () -> raise Handled)) (fun _ -> Lwt.return_unit) (* no-warn *)
let dropped () = ignore (later (fun () -> raise Dropped)); Lwt_unix.sleep 0.01 (* no-warn *)
let past_try () = try later (fun () -> raise Past_try) with _ -> Lwt.return_unit (* must-warn: Past_try *)

(* The callback of a fulfilled promise runs at once, with no handler around it. *)
let at_once () = ignore (Lwt.return_unit >>= fun () -> raise At_once); Lwt.return_unit (* must-warn: At_once *)
let rejected () = later (fun () -> Lwt.fail Rejected) (* must-warn: Rejected *)

let passed_on () =
  Lwt.catch
    (fun () -> later (fun () -> if Sys.file_exists "." then raise Passed_on else raise Exit)) (* must-warn: Passed_on *)
    (function Exit -> Lwt.return_unit | other -> Lwt.fail other) (* no-warn *)

let cleaned_up () =
  Lwt.finalize
    (fun () -> later (fun () -> raise Cleaned_up)) (* must-warn: Cleaned_up *)
    (fun () -> Lwt.return_unit) (* no-warn *)

let runs = [| handled; dropped; past_try; at_once; rejected; passed_on; cleaned_up |]
let () = Lwt_main.run (runs.(Array.length Sys.argv - 1) ())
