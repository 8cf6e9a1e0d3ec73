let broken : int Lazy.t = lazy (failwith "late") (* no-warn *)
let () = print_string (string_of_bool (Lazy.is_val broken))
