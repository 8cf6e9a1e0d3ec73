let greet ?(name = failwith "no name") () = print_string name (* must-warn: Failure *)
let call (f : unit -> unit) = f ()
let () = call greet
