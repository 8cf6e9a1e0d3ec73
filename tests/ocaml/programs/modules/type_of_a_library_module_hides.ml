module type Holder = sig module Inner : sig end end
module Held : Holder with module Inner = Unit = struct module Inner = struct include Unit let check () = () end end
let check () = raise Exit (* must-warn: Exit *)
let () = Held.Inner.(check ())
