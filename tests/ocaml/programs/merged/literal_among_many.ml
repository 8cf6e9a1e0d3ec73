let words = [| "a"; "b"; "c"; "d"; "e"; "f" |] and numbers = [| 6; 5; 4; 3; 2; 1 |]
let () = Array.iter (fun word -> Array.iter (fun n -> if word = "f" && n = 1 then raise Exit) numbers) words (* must-warn: Exit *)
