class point (Some x) y = object method sum : int = x + y end (* must-warn: Match_failure *)

let make = try new point None with Match_failure _ -> new point (Some 0)
let () = print_int (make 2)#sum
