let name = "a"
let () = if name == "a" then () else raise Exit (* must-warn: Exit *)
