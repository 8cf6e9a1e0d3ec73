module Plain () = struct let size = 1 end
module Rich : module type of Plain = functor () -> struct let size = 2 let check () = () end
let check () = raise Exit (* must-warn: Exit *)
open Rich ()
let () = check ()
