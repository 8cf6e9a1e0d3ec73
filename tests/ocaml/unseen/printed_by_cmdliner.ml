(* Cmdliner only prints what a term raises, so no handler around it is of any use. *)
open Cmdliner

exception Printed
exception Handled
exception Translated

let run () =
  (try if Random.bool () then raise Handled with Handled -> ()); (* no-warn *)
  if Random.bool () then raise Printed (* must-warn: Printed *)

let command = Cmd.v (Cmd.info "tool") Term.(const run $ const ())
let () = try ignore (Cmd.eval command) with Printed -> raise Translated (* no-warn: Translated *)
