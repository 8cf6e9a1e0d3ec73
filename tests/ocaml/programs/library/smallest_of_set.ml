module Ints = Set.Make (Int)
let () = print_int (Ints.min_elt (Ints.filter (fun n -> n > 1) (Ints.singleton 1))) (* must-warn: Not_found *)
