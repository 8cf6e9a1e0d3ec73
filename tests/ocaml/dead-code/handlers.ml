(* analysis: dead-code *)
exception Empty

let table : (string, int) Hashtbl.t = Hashtbl.create 1
let _ = try Hashtbl.find table "a" with Not_found -> 0 (* no-warn *)
let _ = try Hashtbl.find_opt table "a" with Not_found -> None (* must-warn: Not_found *)

let _ =
  match int_of_string "1" with
  | n -> n
  | exception Failure _ -> 0 (* no-warn *)
  | exception Invalid_argument _ -> 0 (* must-warn: Invalid_argument *)

(* The inner handler leaves nothing for the outer one. *)
let _ =
  try try raise Empty with Empty -> () (* no-warn *)
  with Empty -> () (* must-warn: dead-handler *)

(* One call in which it fires is enough. *)
let attempt f = try f () with Empty -> () (* no-warn *)
let () = attempt ignore; attempt (fun () -> raise Empty)

(* These may meet what is not followed. *)
let () = try print_string "a" with Sys_error _ -> () (* no-warn *)
let () = try () with Stack_overflow -> () (* no-warn *)
let () = try () with Empty | _ -> () (* no-warn *)
let () = try Unseen.run () with Empty -> () (* no-warn *)

(* A handler in a dead function is not reported again. *)
let _unused () = try () with Empty -> () (* no-warn *)

(* A case for an effect is no handler of exceptions. *)
type _ Effect.t += Ask : int Effect.t

let () = try () with effect Ask, _ -> () (* no-warn *)
