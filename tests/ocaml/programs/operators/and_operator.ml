let ( let+ ) x f = Option.map f x
let ( and+ ) a b = match (a, b) with Some a, Some b -> Some (a, b) | _ -> raise Exit (* must-warn: Exit *)
let _ = let+ a = Some 1 and+ b = None in a + b
