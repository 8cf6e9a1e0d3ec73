let check limit value = if value > limit then raise Exit (* no-warn *)
let under_ten = check 10
let () = try under_ten 11 with Exit -> ()
