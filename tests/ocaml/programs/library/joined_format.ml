let fail format = Printf.ksprintf failwith ("%s: " ^^ format ^^ "!") "error" (* no-warn *)
let bad_line : int -> unit = fail "line %d"
let () = try bad_line 1 with Failure _ -> ()
