module Names = Map.Make (String)
let _ = Names.update "a" (fun old -> Some (Option.get old + 1)) Names.empty (* must-warn: Invalid_argument *)
