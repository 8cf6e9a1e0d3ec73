let fail reason = failwith reason (* no-warn *)
let () = try fail "empty" with Failure "empty" -> ()
