exception Status of int
let () = try raise (Status 404) with Status 404 -> () (* no-warn *)
