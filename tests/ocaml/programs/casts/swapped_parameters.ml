type ('a, 'b) pair = 'a * 'b
type ('a, 'b) swapped = ('b, 'a) pair
external swap : (int, bool) pair -> (int, bool) swapped = "%identity"
let () = if fst (swap (1, false)) then raise Exit (* must-warn: Exit *)
