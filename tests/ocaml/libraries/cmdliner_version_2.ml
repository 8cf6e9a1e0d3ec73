(* Binding operators and Arg.Conv, which Debian's version lacks. *)

open Cmdliner
open Cmdliner.Term.Syntax

exception No_colour

let parse = function "red" -> Ok 1 | _ -> raise No_colour (* must-warn: No_colour *)
let colour = Arg.Conv.make ~docv:"COLOUR" ~parser:parse ~pp:(fun _ _ -> ()) ()

let command =
  Cmd.make (Cmd.info "paint")
  @@ let+ _colour = Arg.(value & opt colour 1 & info [ "c" ])
     and+ path = Arg.(value & pos 0 (some filepath) None & info []) in
     print_endline (Option.get path) (* must-warn: Invalid_argument *)

let () = exit (Cmd.eval command)
