let () = try Grammar.main (fun _ -> Grammar.WORD) (Lexing.from_string "") with Grammar.Error -> ()
