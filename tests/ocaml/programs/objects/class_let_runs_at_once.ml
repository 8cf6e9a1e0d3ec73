class never_made = let () = raise Exit in object end (* must-warn: Exit *)
