(* No module here has a source or a model. A library cannot call what only another was given. *)
exception Page
exception Field
exception Row
exception Wrapped

let () = Logger.setup ()
let () = try Walker.each (fun _ -> raise Page) with Page -> () (* no-warn *)

type hooks = { on_open : unit -> unit }

let () = try Server.run { on_open = (fun () -> raise Field) } with Field -> () (* no-warn *)

(* What a library yields or passes to a callback, and its parts, belong to it alone. *)
let () =
  try
    match Table.find () with
    | Some (table, _) -> Table.iter table.Table.rows (fun row -> Table.show row; raise Row) (* no-warn *)
    | None -> ()
  with Row -> ()

let () = try Second.run (First.wrap (fun () -> raise Wrapped)) with Wrapped -> () (* no-warn *)

(* Raising again what one library raised brings in no other. *)
let () = try Logger.flush () with error -> Logger.close (); raise error
