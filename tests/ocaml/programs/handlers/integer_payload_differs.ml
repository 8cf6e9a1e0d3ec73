exception Status of int
let () = try raise (Status 500) with Status 404 -> () (* must-warn: Status *)
