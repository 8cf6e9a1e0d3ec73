let f = function lazy true, 0 -> 1 | _ -> 2
let g (lazy x) = x
(* has: Case(,(PRebind(_; _), _); Seq(App(_force_lazy@stdlib; _), false); Prim(never; ())) *)
(* has: Match(App(_force_lazy@stdlib; _); Case(true; true), Case(_; false)); 1) *)
(* has: Let(x; App(_force_lazy@stdlib; _)) *)
