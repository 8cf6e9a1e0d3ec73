(* What a forked fiber raises leaves its switch, and not the call that forked it. *)

open Eio.Std

exception Past_try
exception Handled
exception Never_awaited
exception In_branch
exception Given_later
exception On_release

let past_try () =
  Switch.run (fun sw -> try Fiber.fork ~sw (fun () -> raise Past_try) with _ -> ()) (* must-warn: Past_try *)

let handled () = try Switch.run (fun sw -> Fiber.fork ~sw (fun () -> raise Handled)) with Handled -> () (* no-warn *)
let unawaited () = Switch.run (fun sw -> ignore (Fiber.fork_promise ~sw (fun () -> raise Never_awaited))) (* no-warn *)
let branches () = Fiber.both Fiber.await_cancel (fun () -> raise In_branch) (* must-warn: In_branch *)
let race () = Fiber.first Fiber.await_cancel (fun () -> Fiber.yield (); traceln "won") (* no-warn *)
let released () = Switch.run (fun sw -> Switch.on_release sw (fun () -> raise On_release)) (* must-warn: On_release *)

let given_later () =
  let action, resolver = Promise.create () in
  Fiber.both
    (fun () -> Promise.await action ())
    (fun () -> Promise.resolve resolver (fun () -> raise Given_later)) (* must-warn: Given_later *)

let runs = [| past_try; handled; unawaited; branches; race; released; given_later |]
let () = Eio_main.run (fun _env -> runs.(Array.length Sys.argv - 1) ())
