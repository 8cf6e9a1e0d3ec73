exception A
exception B
exception C
exception D
exception Unused

type hooks = { before : unit -> unit; mutable after : unit -> unit }

let maybe f = if Random.bool () then ignore (f ())

let base = { before = (fun () -> raise Unused); after = (fun () -> raise A) } (* must-warn: A; no-warn: Unused *)
let copy = { base with before = ignore }
let () = copy.before (); maybe copy.after

let quiet = { before = ignore; after = ignore }
let alias = quiet
let () = alias.after <- (fun () -> raise B); maybe quiet.after (* must-warn: B *)

let first, _ = (ignore, fun () -> raise Unused) (* no-warn *)
let () = first ()

let table = Hashtbl.create 1
let () = Hashtbl.add table 1 [| Some (fun () -> raise C) |] (* must-warn: C *)
let () = Hashtbl.iter (fun _ -> function [| Some f |] -> maybe f | _ -> ()) table

let delayed = lazy (raise D) (* must-warn: D *)
let () = maybe (fun () -> match delayed with lazy () -> ()) (* no-warn: Undefined *)

let () = ignore ([ (1, "a") ] = [ (Random.bits (), "b") ]) (* no-warn *)
let () = maybe (fun () -> [ Some ignore ] = [ Some print_newline ]) (* must-warn: Invalid_argument *)
