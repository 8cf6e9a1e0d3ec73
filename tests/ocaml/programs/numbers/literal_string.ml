let hex = "0123456789abcdef"
let () = print_char hex.[Random.bits () land 15] (* no-warn *)
