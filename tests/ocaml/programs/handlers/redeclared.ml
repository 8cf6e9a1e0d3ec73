exception Stop
let stop () = raise Stop (* must-warn: Stop *)
module Later = struct exception Stop end
open Later
let () = try stop () with Stop -> ()
