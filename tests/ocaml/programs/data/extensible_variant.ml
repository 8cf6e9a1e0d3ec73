type event = ..
type event += Click | Key of char
let handle = function Click -> () | _ -> raise Exit (* must-warn: Exit *)
let () = List.iter handle [ Click; Key 'a' ]
