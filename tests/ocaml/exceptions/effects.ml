(* OCaml 5.3. *)
type _ Effect.t += Ask : int Effect.t | Other : unit Effect.t

exception Refused

(* Every handler is offered every effect, so this one may pass `Other` on. *)
let ask () = Effect.perform Ask + 1 (* imprecise: Unhandled *)

let () =
  match ask () with
  | n -> print_int n
  | effect Ask, k -> if Random.bool () then Effect.Deep.continue k 1 else raise Refused (* must-warn: Refused *)

let () = Effect.perform Other (* must-warn: Unhandled *)
