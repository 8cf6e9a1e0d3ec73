type level = Minor | Fatal
exception Problem of level * string
let () = try raise (Problem (Minor, "a")) with Problem (Minor, _) -> () (* no-warn *)
