type fixed = [ `Fixed of int ]
let show : [ fixed | `Auto ] -> unit = fun (`Fixed width) -> print_int width (* must-warn: Match_failure *)
let () = show `Auto
