let raise _ = ()
let failwith = print_string
let () = raise Exit; failwith "fine" (* no-warn *)
