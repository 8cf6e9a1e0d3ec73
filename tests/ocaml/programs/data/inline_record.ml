type node = Leaf | Hook of { mutable run : unit -> unit }
let hook = Hook { run = ignore }
let () = match hook with Hook h -> h.run <- (fun () -> raise Exit) | Leaf -> () (* must-warn: Exit *)
let () = match hook with Hook { run } -> run () | Leaf -> ()
