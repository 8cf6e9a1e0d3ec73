module rec A : sig val f : int -> int end = struct let f = B.g end (* must-warn: Undefined_recursive_module *)
and B : sig val g : int -> int end = struct let g = A.f end (* must-warn: Undefined_recursive_module *)

let () = print_int (A.f 1)
