external get : 'a array -> int -> 'a = "%array_unsafe_get"

let () = ignore (get [| succ |] 0 = pred) (* must-warn: Invalid_argument *)
