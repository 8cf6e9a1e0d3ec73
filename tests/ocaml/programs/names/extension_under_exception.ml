type event = ..
module Events = struct type event += Tick let first = Tick end
open Events
exception Tick
let () = match Events.first with Tick -> raise Exit | _ -> () (* must-warn: Exit *)
