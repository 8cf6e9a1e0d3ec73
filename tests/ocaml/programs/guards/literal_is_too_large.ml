let _ = int_of_string "9999999999999999999" (* must-warn: Failure *)
