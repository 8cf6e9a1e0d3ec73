module Fresh () = struct exception Stop let stop () = raise Stop end (* must-warn: Stop *)
module A = Fresh ()
module B = Fresh ()
let () = try A.stop () with B.Stop -> ()
