let () = Strict.next (Lexing.from_string "")
