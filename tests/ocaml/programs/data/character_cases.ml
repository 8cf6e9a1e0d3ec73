let digit = function '0' .. '9' -> true (* must-warn: Match_failure *)
let () = String.iter (fun c -> ignore (digit c)) "1a"
