let rec each f = function [] -> () | x :: rest -> f x; each f rest
let () = each print_int [ 1 ]
let () = try each (fun _ -> raise Exit) [ 1 ] with Exit -> () (* no-warn *)
