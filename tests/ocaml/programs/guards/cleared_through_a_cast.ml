type slot = { mutable held : int option }
external as_ref : slot -> int option ref = "%identity"
let slot = { held = None }
let () = slot.held <- Some 1; as_ref slot := None; print_int (Option.get slot.held) (* must-warn: Invalid_argument *)
