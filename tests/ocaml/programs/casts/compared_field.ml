type hook = { action : int -> int }
external first : hook -> 'a = "%field0"
let () = ignore (compare (first { action = abs }) succ) (* must-warn: Invalid_argument *)
