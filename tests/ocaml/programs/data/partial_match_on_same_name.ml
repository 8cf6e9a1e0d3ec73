type token = Number of int | Plus
let show token =
  match token with
  | Plus -> ()
  | _ -> ( match token with Number n -> print_int n | Plus -> assert false) (* no-warn *)
let () = List.iter show [ Number 1; Plus ]
