let () = print_int (1 / (Lexing.from_string "").lex_curr_p.pos_cnum) (* must-warn: Division_by_zero *)
