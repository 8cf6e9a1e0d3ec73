type key = ..
type mouse = ..
open struct type key += Down of int end
let is_down (key : key) = match key with Down _ -> true | _ -> false
type mouse += Down of string
let () = if is_down (Down 3) then raise Exit (* must-warn: Exit *)
