type mode = Strict | Lenient
let check mode = if mode = Strict then raise Exit (* no-warn *)
let () = check Lenient
let () = let items = [ 1 ] in if items = [] then failwith "empty" (* no-warn *)
