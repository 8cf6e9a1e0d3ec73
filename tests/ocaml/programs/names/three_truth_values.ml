type truth = false | true | Unsure
let show = function true -> "yes" | false -> "no" (* must-warn: Match_failure *)
let () = print_string (show Unsure)
