(* Each callback is given under a handler, and each can still run outside of it. Every case has its own libraries. *)
exception Later
exception Family
exception Wrapped
exception Returned
exception Part
exception Field
exception Parameter
exception Pushed
exception Filled
exception Made

let given work = try Some (work ()) with _ -> None

let _ = given (fun () -> Timer.every (fun () -> raise Later)) (* must-warn: Later *)
let () = Timer.run ()

let _ = given (fun () -> Loop_unix.watch (fun () -> raise Family)) (* must-warn: Family *)
let () = Loop.run ()

let () = match Retry.wrap (fun () -> raise Wrapped) with (* must-warn: Wrapped *)
  | job -> Pool.run job
  | exception _ -> ()

let () = match Memo.make (fun () -> raise Returned) with (* must-warn: Returned *)
  | memoized -> memoized ()
  | exception _ -> ()

let () = match Couple.make (fun () -> raise Part) with (* must-warn: Part *)
  | Some (_, [ run ]) -> run ()
  | _ | (exception _) -> ()

let () = match Box.make (fun () -> raise Field) with (* must-warn: Field *)
  | box -> box.Box.run ()
  | exception _ -> ()

let resume = ref ignore
let () = try Fiber.suspend (fun k -> resume := k) (fun () -> raise Parameter) with _ -> () (* must-warn: Parameter *)
let () = !resume ()

(* One library puts the callback into a value of another. *)
let jobs = Jobs.create ()
let () = try Producer.push jobs (fun () -> raise Pushed) with _ -> () (* must-warn: Pushed *)
let () = Jobs.drain ()

let hook = ref ignore
let () = try Signals.install hook with _ -> ()
let () = hook := fun () -> raise Filled (* must-warn: Filled *)
let () = Signals.wait ()

let () = try Factory.add (fun () -> ignore (); fun () -> raise Made) with _ -> () (* must-warn: Made *)
let () = Factory.build ()
