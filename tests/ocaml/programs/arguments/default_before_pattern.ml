let add ?(step = raise Exit) { contents } y = step + contents + y (* must-warn: Exit *)
let _partial = add (ref 1)
