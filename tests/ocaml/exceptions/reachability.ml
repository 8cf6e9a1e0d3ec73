exception Dead
exception Live

type shape = Dot | Line of int

let maybe f = if Random.bool () then ignore (f ())
let quit () = exit 1
let verbose = false

let () = if verbose then raise Dead (* no-warn *)
let () = maybe (fun () -> quit (); raise Dead) (* no-warn *)
let () = maybe (fun () -> while true do () done; raise Dead) (* no-warn *)
let () = List.iter (fun _ -> raise Dead) [] (* no-warn *)

let[@warning "-8"] only_dots = function Dot -> () (* no-warn *)
let[@warning "-8"] only_lines = function Line _ -> () (* must-warn: Match_failure *)
let () = only_dots Dot; maybe (fun () -> only_lines Dot)

let () = match Some Dot with Some (Line _) -> raise Dead | _ -> () (* no-warn *)
let () = ignore (List.hd [ 1 ], Option.get (Some 1)) (* no-warn *)

let flag = ref false
let () = maybe (fun () -> flag := true)
let () = if !flag then raise Live (* must-warn: Live *)

(* Hooks run after the last file, and the last handler's own exception ends the program too. *)
let () = at_exit (fun () -> maybe (fun () -> raise Exit)) (* must-warn: Exit *)
let () = Printexc.set_uncaught_exception_handler (fun _ _ -> failwith "late") (* must-warn: Failure *)
