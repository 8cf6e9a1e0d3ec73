let helper () = raise Exit (* no-warn *)
module M = struct
  open struct let helper () = () end
  let run () = helper ()
end
let () = M.run ()
