let apply f x = f x
let logged f x = print_string "call"; apply f x
let timed f x = logged f x
let () = timed print_int 1
let () = try timed (fun _ -> raise Exit) 1 with Exit -> () (* no-warn *)
