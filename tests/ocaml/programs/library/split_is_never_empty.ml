let () = print_string (List.hd (String.split_on_char ',' "")) (* no-warn *)
