module rec A : sig val x : int Lazy.t end = struct let x = lazy B.y end
and B : sig val y : int end = struct let y = Lazy.force A.x end (* must-warn: Undefined_recursive_module *)
