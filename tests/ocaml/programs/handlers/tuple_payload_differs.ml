type level = Minor | Fatal
exception Problem of level * string
let report level = raise (Problem (level, "a")) (* must-warn: Problem *)
let () = List.iter (fun level -> try report level with Problem (Minor, _) -> ()) [ Minor; Fatal ]
