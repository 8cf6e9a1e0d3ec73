let steps = [| Some (fun () -> 0); Some (fun () -> 1); Some (fun () -> 2); Some (fun () -> 3); Some (fun () -> 4);
               Some (fun () -> 5); Some (fun () -> 6); Some (fun () -> 7); Some (fun () -> 8); Some (fun () -> 9);
               Some (fun () -> 10); Some (fun () -> 11); Some (fun () -> 12); Some (fun () -> 13) |]
let () = Array.iter (fun a -> Array.iter (fun b -> ignore (a = b)) steps) steps (* must-warn: Invalid_argument *)
