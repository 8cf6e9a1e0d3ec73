let double a = Array.iteri (fun i x -> a.(i) <- 2 * x) a (* no-warn *)
let () = double [| 1; 2 |]
