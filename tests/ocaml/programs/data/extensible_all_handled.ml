type event = ..
type event += Click | Key of char
type event += Press = Key
let handle = function Click -> () | Key _ -> () | _ -> raise Exit (* no-warn *)
let () = List.iter handle [ Click; Press 'a' ]
