(* Code with no library's name may be that of any library. *)
exception From_c
exception Registered
exception Unqualified
exception Assigned

external install : (unit -> unit) -> unit = "install"

let () = try install (fun () -> raise From_c) with _ -> () (* must-warn: From_c *)
let () = try Callback.register "f" (fun () -> raise Registered) with _ -> () (* must-warn: Registered *)
let () = try enqueue (fun () -> raise Unqualified) with _ -> () (* must-warn: Unqualified *)

(* No call is given this, so any library may be the one that reads it. *)
let () = Settings.hook := fun () -> raise Assigned (* must-warn: Assigned *)
let () = Gui.main ()
