type day = Monday | Tuesday
external days : int list -> day list = "%identity"
let () = match days [ 1 ] with [ Tuesday ] -> raise Exit | _ -> () (* must-warn: Exit *)
