exception Code of int
exception Kind of [ `Soft | `Hard ]
exception Inner
exception Outer
exception Handled
exception Passed

let maybe f = if Random.bool () then ignore (f ())

let () = maybe (fun () -> try raise (Code (Random.int 9)) with Code 0 -> ()) (* must-warn: Code *)
let () = try raise (Kind `Soft) with Kind `Soft -> () (* no-warn *)
let () = maybe (fun () -> try raise (Kind `Hard) with Kind `Soft -> ()) (* must-warn: Kind *)
let () = try ignore (int_of_string "x") with Failure "int_of_string" | Failure _ -> () (* no-warn *)
let () = maybe (fun () -> try raise Inner with Inner when Random.bool () -> ()) (* must-warn: Inner *)

(* A handler's own exception is not caught by its neighbours. *)
let () = maybe (fun () -> try raise Handled with
  | Handled -> raise Outer (* must-warn: Outer *)
  | Outer -> ())

(* What is raised again is reported where it was first raised, less what the cases before took. *)
let work () =
  if Random.bool () then raise Handled; (* no-warn *)
  if Random.bool () then raise Passed (* must-warn: Passed *)

let () =
  try work () with error ->
    print_endline "cleaning up";
    match error with Handled -> () | _ -> raise error (* no-warn *)

(* One caught use of an exception does not hide, or borrow from, another. *)
let caught key = try List.assoc key [ (1, 2) ] with Not_found -> 0 (* no-warn *)
let uncaught key = List.assoc key [ (1, 2) ] (* must-warn: Not_found *)
let () = print_int (caught 1 + uncaught 3)

(* A function that is carried by an exception. *)
exception Retry of (unit -> unit)

let () = maybe (fun () -> try raise (Retry (fun () -> failwith "again")) with Retry f -> f ()) (* must-warn: Failure *)

(* The runtime can raise this anywhere, so a handler that names it can run. *)
let rec deep n = 1 + deep (n + 1)
let () = maybe (fun () -> try deep 0 with Stack_overflow -> raise Exit) (* must-warn: Exit *)
