let fail format = Printf.ksprintf failwith format
let bad_line : int -> unit = fail "line %d" (* no-warn *)
let () = try bad_line 1 with Failure _ -> ()
