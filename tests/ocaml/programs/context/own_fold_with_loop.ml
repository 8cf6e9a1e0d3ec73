let fold f start items =
  let rec loop total = function [] -> total | x :: rest -> loop (f total x) rest in
  loop start items
let () = print_int (fold ( + ) 0 [ 1 ])
let () = try fold (fun _ _ -> raise Exit) () [ 1 ] with Exit -> () (* no-warn *)
