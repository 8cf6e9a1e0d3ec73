exception Missing of string
let get name = try Sys.getenv name with Not_found -> raise (Missing name) (* no-warn *)
let () = try print_string (get "no such variable") with Missing name -> print_string name
