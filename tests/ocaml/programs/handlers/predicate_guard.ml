let is_benign = function Exit -> true | _ -> false
let () = try raise Exit with error when is_benign error -> () (* no-warn *)
