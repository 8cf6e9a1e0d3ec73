let current = ref None

let rec visit depth =
  current := Some depth;
  if depth > 0 then visit (depth - 1);
  print_int (Option.get !current); (* must-warn: Invalid_argument *)
  current := None

let () = visit 1
