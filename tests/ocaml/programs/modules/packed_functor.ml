module type UNIT = sig val go : unit -> unit end
module type WRAP = functor (U : UNIT) -> UNIT
module Loud (U : UNIT) = struct let go () = U.go (); raise Exit end (* must-warn: Exit *)
let wrap = (module Loud : WRAP)
let () =
  let module W = (val wrap) in
  let module M = W (struct let go () = () end) in
  M.go ()
