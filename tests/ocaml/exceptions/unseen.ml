(* `Lib` has no source and no model. *)
exception Called
exception Nested
exception Stored
exception Handler
exception Given
exception Unused

let () = Lib.run (fun () -> raise Called) (* must-warn: Called; no-warn: Given *)
let () = Lib.run [ Some (1, fun _ _ -> raise Nested) ] (* must-warn: Nested *)

(* It may keep a function, and call it outside the handler. *)
let () = try Lib.register (fun () -> raise Stored) with Stored -> () (* must-warn: Stored *)

let () = try Lib.run () with Lib.Error _ -> raise Handler (* must-warn: Handler *)
let () = match Lib.mode with Lib.Fast -> () | _ -> if Lib.flag then raise Exit (* must-warn: Exit *)
let () = Lib.fail Given (* must-warn: Given *)

(* Its own constructors are not taken for exceptions that escape. *)
let () = Lib.configure (Lib.Level 3) (* no-warn *)

let _never_given () = raise Unused (* no-warn *)
