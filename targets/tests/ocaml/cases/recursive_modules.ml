module rec A : sig val f : unit -> int val late : unit -> int end = struct
  let f () = B.n
  let late () = B.g ()
end
and B : sig exception E val n : int val g : unit -> int end = struct
  exception E
  let n = A.f ()
  let g () = try A.late () with B.E -> 0
end
module rec Types : sig type t = T end = Types
(* has: Let(n; App(Either(f@2; Either(Fun(_; Raise(Exception(Undefined_recursive_module *)
(* has: Match(App(late@3; ()); Case(_; _); Case(PException(Recursive_modules.B.E); 0)) *)
(* has: App(g@8; ()) *)
