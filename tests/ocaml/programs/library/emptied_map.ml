module Ints = Map.Make (Int)
let () = if Ints.bindings (Ints.remove 1 (Ints.singleton 1 1)) = [] then raise Exit (* must-warn: Exit *)
