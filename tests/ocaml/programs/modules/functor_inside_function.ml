let count (type a) (compare : a -> a -> int) items =
  let module S = Set.Make (struct type t = a let compare = compare end) in
  S.cardinal (S.of_list items)
let () = print_int (count (fun _ _ -> raise Exit) [ 1; 2 ]) (* must-warn: Exit *)
