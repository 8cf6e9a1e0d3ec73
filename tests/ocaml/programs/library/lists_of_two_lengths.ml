let _ = List.map2 ( + ) [ 1 ] [ 1; 2 ] (* must-warn: Invalid_argument *)
