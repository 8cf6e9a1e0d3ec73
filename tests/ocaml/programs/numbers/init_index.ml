let source = [| 1; 2; 3 |]
let _ = Array.init (Array.length source) (fun i -> source.(i) * 2) (* no-warn *)
