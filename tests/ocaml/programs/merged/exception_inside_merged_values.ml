exception Code of int
exception Job of (unit -> unit)
let outcomes =
  [| Some (Code 0); Some (Code 1); Some (Code 2); Some (Code 3); Some (Code 4); Some (Code 5);
     Some (Code 6); Some (Code 7); Some (Code 8); Some (Code 9); Some (Code 10); Some (Code 11);
     Some (Job (fun () -> raise Exit)) |] (* must-warn: Exit *)
let () = Array.iter (function Some error -> (try raise error with Code _ -> () | Job run -> run ()) | None -> ()) outcomes
