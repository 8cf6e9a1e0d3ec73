let ( let* ) = Option.bind
let _ = let* [ x ] = Some [ 1; 2 ] in Some x (* must-warn: Match_failure *)
