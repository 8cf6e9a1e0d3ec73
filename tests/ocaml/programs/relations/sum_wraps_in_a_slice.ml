let slice text start count =
  if start >= 0 && count >= 0 && start + count <= String.length text then String.sub text start count (* must-warn: Invalid_argument *)
  else ""
let () = print_string (slice Sys.executable_name (Array.length Sys.argv) (Sys.opaque_identity (max_int lor Random.bits ())))
