let ( && ) a b = if a then b else false
let _ = false && raise Exit (* must-warn: Exit *)
