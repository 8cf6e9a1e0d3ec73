let matcher pattern =
  if pattern = "" then invalid_arg "matcher"; (* must-warn: Invalid_argument *)
  fun text -> text = pattern
let test = matcher ""
let () = try ignore (test "a") with Invalid_argument _ -> ()
