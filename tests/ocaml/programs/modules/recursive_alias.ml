module rec A : sig val f : int -> int end = struct let f x = B.g x end
and B : sig val g : int -> int end = struct let g = succ end (* no-warn *)

let () = print_int (A.f 1)
