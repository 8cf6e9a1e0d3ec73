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

(* The effects that meet one handler are not told apart, so the inner one may pass `Ask` on. *)
let both () = Effect.perform Other; ignore (Effect.perform Ask) (* imprecise: Unhandled *)
let () = try (try both () with effect Ask, k -> Effect.Deep.continue k 0) with effect Other, k -> Effect.Deep.continue k ()
