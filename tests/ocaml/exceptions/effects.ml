(* OCaml 5.3. *)
type _ Effect.t += Ask : int Effect.t | Other : unit Effect.t

exception Refused

let ask () = Effect.perform Ask + 1 (* no-warn *)

let () =
  match ask () with
  | n -> print_int n
  | effect Ask, k -> if Random.bool () then Effect.Deep.continue k 1 else raise Refused (* must-warn: Refused *)

let () = Effect.perform Other (* must-warn: Unhandled *)

(* An effect passes a handler of exceptions, and reaches only the handlers around it. *)
type _ Effect.t += Log : string -> unit Effect.t

let maybe f = if Random.bool () then ignore (f ())
let logs () = try Effect.perform (Log "a") with _ -> ()

let () = maybe (fun () -> try logs () with effect Log _, _ -> raise Exit) (* must-warn: Exit *)
let () = try ignore (ask ()) with effect Ask, _ -> () | effect Log _, _ -> raise Exit (* no-warn *)

let () = maybe (fun () ->
  try (try logs () with effect Ask, k -> Effect.Deep.continue k 0)
  with effect Log _, _ -> raise Not_found) (* must-warn: Not_found *)

let () = maybe (fun () ->
  let open Effect.Deep in
  let effc (type a) (request : a Effect.t) =
    match request with Log _ -> Some (fun _ -> raise End_of_file) | _ -> None (* must-warn: End_of_file *)
  in
  try_with Effect.perform (Log "b") { effc })

(* Each of two nested handlers takes its own effect, and neither takes a third or one that a guard declines. *)
let both () = Effect.perform Other; ignore (Effect.perform Ask) (* no-warn *)

let nested f =
  try try f () with effect Ask, k -> Effect.Deep.continue k 0
  with effect Other, k -> Effect.Deep.continue k ()

let () = nested both
let () = maybe (fun () -> nested (fun () -> Effect.perform (Log "c"))) (* must-warn: Unhandled *)
let () = try Effect.perform (Log "d") with effect Log _, _ when Random.bool () -> () (* must-warn: Unhandled *)
