type steps = [] | ( :: ) of ((unit -> unit) * steps)
let () = match [ (fun () -> raise Exit) ] with ( :: ) pair -> fst pair () | [] -> () (* must-warn: Exit *)
