let item _ _ = raise Exit (* must-warn: Exit *)
let () = Format.printf "@[%a@]@." (Format.pp_print_list item) [ 1 ]
