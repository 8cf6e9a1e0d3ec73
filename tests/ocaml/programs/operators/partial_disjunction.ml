let () = ignore (( || ) true @@ raise Exit) (* must-warn: Exit *)
