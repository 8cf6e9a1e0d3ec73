let merge a b = match (a, b) with Some x, _ | _, Some x -> x | None, None -> raise Exit (* no-warn *)
let () = print_int (merge (Some 1) None)
