(* Cmdliner only prints what a term raises, so that is still reported. *)

open Cmdliner

exception Peeked

let number = Arg.conv ((fun text -> Ok (int_of_string text)), Format.pp_print_int) (* no-warn *)
let ratio = Arg.conv ((fun text -> Ok (float_of_string text)), Format.pp_print_float) (* must-warn: Failure *)
let count = Arg.(value & opt number 1 & info [ "n" ]) (* no-warn *)

(* A parser's Failure is a usage error only if its text comes from the command line. *)
let scale = Arg.(value & opt ratio 1. & info [ "s" ] ~env:(Cmd.Env.info "SCALE"))
let names = Arg.(value & pos_all string [] & info [])
let some_names = Arg.(non_empty & pos_all string [] & info [])
let first _count _scale names = print_endline (List.hd names) (* must-warn: Failure *)
let sure names = print_endline (List.hd names) (* no-warn *)
let _ = Cmd.eval_peek_opts Term.(const (fun () -> raise Peeked) $ const ()) (* no-warn *)

let commands =
  [ Cmd.v (Cmd.info "first") Term.(const first $ count $ scale $ names);
    Cmd.v (Cmd.info "sure") Term.(const sure $ some_names) ]

let () = exit (Cmd.eval (Cmd.group (Cmd.info "tool") commands))
