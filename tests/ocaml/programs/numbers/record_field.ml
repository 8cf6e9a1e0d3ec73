type config = { columns : int }
let config = { columns = 4 }
let () = print_int (100 / config.columns) (* no-warn *)
