let first text = if text != "" then text.[0] else ' ' (* must-warn: Invalid_argument *)
let _ = first (String.make (Array.length Sys.argv - 1) 'a')
