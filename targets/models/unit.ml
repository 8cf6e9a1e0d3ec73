let equal _ _ = true
let compare _ _ = 0
let to_string _ = "()"
