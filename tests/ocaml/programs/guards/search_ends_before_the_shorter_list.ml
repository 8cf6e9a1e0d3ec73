let long = List.filter (fun _ -> true) [ 1; 2 ] and short = List.filter (fun _ -> true) [ 1 ]
let _ = if List.exists2 ( = ) long short then List.nth short (List.length long - 1) else 0 (* must-warn: Failure *) (* imprecise: Invalid_argument *)
