let add ?(step = raise Exit) (x, y) z = step + x + y + z (* must-warn: Exit *)
let _partial = add (1, 2)
