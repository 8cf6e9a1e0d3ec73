external flag : int -> bool = "%opaque"
let () = if flag 1 then raise Exit (* must-warn: Exit *)
