type day = Monday | Tuesday
external is : day -> bool -> bool = "%eq"
let () = if is Tuesday true then raise Exit (* must-warn: Exit *)
