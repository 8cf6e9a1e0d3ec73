let is_strict = ref false
module Names = Map.Make (struct type t = int let compare a b = if !is_strict then compare a b else 0 end)
let map = Names.singleton 1 1
let () = if Names.mem 2 map then (is_strict := true; print_int (Names.find 2 map)) (* must-warn: Not_found *)
