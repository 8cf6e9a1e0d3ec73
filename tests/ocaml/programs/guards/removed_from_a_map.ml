module Numbers = Map.Make (Int)
let map = Numbers.add 1 1 Numbers.empty
let _ = if Numbers.mem 1 map then Numbers.find 1 (Numbers.remove 1 map) else 0 (* must-warn: Not_found *)
