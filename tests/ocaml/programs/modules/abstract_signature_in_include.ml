module type Box = sig module type S module Content : S end
module Open (B : Box) = B.Content

module Tools = struct
  let check () = raise Exit (* must-warn: Exit *)
  include Open (struct module type S = sig end module Content = struct let check () = () end end)
end

let () = Tools.check ()
