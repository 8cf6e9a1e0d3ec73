type error = exn = ..
open struct exception Late end
let early () = raise Late (* must-warn: Late *)
type error += Late
let () = try early () with Late -> ()
