(* Debian has no Core, so these expectations are model-labelled, from its interfaces. *)
open Core

exception Plain
exception Extended
exception Unlisted

let level = Command.Arg_type.create (fun text -> Int.of_string text) (* no-warn *)

let plain =
  Command.basic ~summary:"plain"
    Command.Param.(map (anon ("level" %: level)) ~f:(fun n () -> if n < 0 then raise Plain)) (* must-warn: Plain *)

let extended =
  Command.basic ~summary:"extended"
    (let%map_open.Command loud = flag "-loud" no_arg ~doc:" shout" in
     fun () -> if loud then raise Extended) (* must-warn: Extended *)

let unlisted = Command.basic ~summary:"unlisted" (Command.Param.return (fun () -> raise Unlisted)) (* no-warn *)
let () = Command_unix.run (Command.group ~summary:"tool" [ ("plain", plain); ("extended", extended) ])
