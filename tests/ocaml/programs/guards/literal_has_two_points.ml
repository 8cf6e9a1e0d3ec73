let () = print_float (float_of_string "1.5.") (* must-warn: Failure *)
