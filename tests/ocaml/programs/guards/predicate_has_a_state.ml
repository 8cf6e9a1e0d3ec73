let is_first = let calls = ref 0 in fun _ -> incr calls; !calls = 1
let items = [ 1 ]
let () = if List.exists is_first items then print_int (List.find is_first items) (* must-warn: Not_found *)
