let () = try raise Exit with Exit when int_of_string "x" > 0 -> () | Exit -> () (* must-warn: Failure *)
