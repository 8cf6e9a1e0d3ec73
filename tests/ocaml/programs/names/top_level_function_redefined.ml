(* A call that names a function of the top level enters it at once, so it must be the right one. *)
let step () = ()
let first () = step ()
let step = if Array.length Sys.argv > 0 then fun () -> raise Exit (* must-warn: Exit *) else step
let () = first (); step ()
