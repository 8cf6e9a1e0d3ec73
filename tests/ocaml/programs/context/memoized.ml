let memo f =
  let table = Hashtbl.create 8 in
  fun x -> match Hashtbl.find_opt table x with Some y -> y | None -> let y = f x in Hashtbl.add table x y; y
let length = memo String.length
let number = memo int_of_string
let () = print_int (length "a" + try number "a" with Failure _ -> 0) (* no-warn *)
