exception Code of int
let outcomes = [| (0, Code 0); (0, Code 1); (0, Code 2); (0, Code 3); (0, Code 4); (0, Code 5);
                  (0, Code 6); (0, Code 7); (0, Code 8); (0, Code 9); (0, Code 10); (0, Code 11); (1, Not_found) |]
let () = Array.iter (function _, Code _ -> () | _, other -> raise other) outcomes (* must-warn: Not_found; imprecise: Code *)
