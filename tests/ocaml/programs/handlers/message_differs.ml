let () = try ignore (int_of_string "x") with Failure "hd" -> () (* must-warn: Failure *)
