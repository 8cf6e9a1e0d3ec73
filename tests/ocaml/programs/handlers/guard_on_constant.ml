type mode = Strict | Lenient
exception Rejected of mode
let () = try raise (Rejected Lenient) with Rejected mode when mode = Strict -> () (* must-warn: Rejected *)
