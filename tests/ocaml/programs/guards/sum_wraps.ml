let slice text start count =
  if start >= 0 && count >= 0 && start + count <= String.length text then
    String.sub text start count (* must-warn: Invalid_argument *)
  else ""

let _ = slice "a" (Array.length Sys.argv) max_int
