let items = [ 1; 1 ]
let _ = List.combine items (ListLabels.sort_uniq ~cmp:compare items) (* must-warn: Invalid_argument *)
