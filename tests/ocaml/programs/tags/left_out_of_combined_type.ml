type warm = [ `Red | `Orange ]
type cold = [ `Blue ]
type colour = [ warm | cold ]
let name : colour -> string = function #warm -> "warm" (* must-warn: Match_failure *)
let () = print_string (name `Blue)
