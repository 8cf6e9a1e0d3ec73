type day = Monday | Tuesday
external later : day -> int -> day = "%addint"
let () = match later Monday 1 with Monday -> () | Tuesday -> raise Exit (* must-warn: Exit *)
