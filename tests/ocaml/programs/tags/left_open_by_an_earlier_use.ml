let rec start () = step `Stop
and step = function `Go -> () (* must-warn: Match_failure *)

let () = start ()
