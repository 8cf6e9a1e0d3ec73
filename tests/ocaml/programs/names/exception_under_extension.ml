type event = ..
exception Stop
module Events = struct type event += Stop end
open Events
let () = try raise Stop with Stop -> raise Exit (* must-warn: Exit *)
