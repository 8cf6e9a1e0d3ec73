(* analysis: dead-code *)

(* The runtime calls a printer on what the program dies of. *)
exception Fatal
exception Handled

let describe_fatal () = "fatal" (* no-warn *)
let describe_handled () = "handled" (* must-warn: describe_handled *)

let printer = function (* no-warn *)
  | Fatal -> Some (describe_fatal ())
  | Handled -> Some (describe_handled ())
  | _ -> None

let () = Printexc.register_printer printer
let () = try if Random.bool () then raise Fatal else raise Handled with Handled -> ()
