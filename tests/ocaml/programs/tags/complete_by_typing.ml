let both = function `A, `A -> 1 | `A, `B -> 2 | `B, (`A | `B) -> 3 (* no-warn *)
let flags = function `Pair (true, true) -> 1 | `Pair (false, _) | `Pair (_, false) -> 0 | `None -> 2 (* no-warn *)
let any () = if Sys.opaque_identity true then `A else `B
let () = print_int (both (any (), any ()) + flags (`Pair (Random.bool (), Random.bool ())) + flags `None)
let other = `Elsewhere
