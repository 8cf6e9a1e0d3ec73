let helper () = raise Exit (* must-warn: Exit *)
module M = struct
  open struct let helper () = () end
  let run () = helper ()
end
open M
let () = run (); helper ()
