let () = List.iteri (fun i _ -> match i with 0 -> ()) [ 'a'; 'b' ] (* must-warn: Match_failure *)
