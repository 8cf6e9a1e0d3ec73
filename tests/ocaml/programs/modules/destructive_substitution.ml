module type BASE = sig module Inner : sig end val check : int -> unit end
let check _ = ()
module Strict = struct module Inner = struct end let check _ = () let report () = () end
let report () = raise Exit (* must-warn: Exit *)
include (Strict : BASE with module Inner := Strict.Inner)
let () = check 1; report ()
