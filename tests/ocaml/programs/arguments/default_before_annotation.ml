let add ?(step = raise Exit) (x : int) y = step + x + y (* must-warn: Exit *)
let _partial = add 1
