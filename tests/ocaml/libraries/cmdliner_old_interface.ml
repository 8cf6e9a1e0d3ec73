(* The interface from before Cmd. With ~catch:false, the program's own handlers get the exception. *)

open Cmdliner

exception Handled
exception Printed

let loud = Arg.(value & flag & info [ "loud" ])
let check loud = if loud then raise Handled (* no-warn *)
let main loud = if not loud then raise Printed (* must-warn: Printed *)
let () = try ignore (Term.eval ~catch:false (Term.(const check $ loud), Term.info "tool")) with Handled -> ()
let () = Term.exit (Term.eval (Term.(pure main $ loud), Term.info "tool"))
