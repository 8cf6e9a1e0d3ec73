let begin_tx () = print_endline "BEGIN"
let commit () = print_endline "COMMIT"
let rollback () = print_endline "ROLLBACK"
