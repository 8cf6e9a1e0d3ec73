let counts = Array.make 256 0
let () = String.iter (fun c -> counts.(Char.code c) <- counts.(Char.code c) + 1) "text" (* no-warn *)
