type _ Effect.t += Ask : int Effect.t
let f g = try g () with effect Ask, k -> k | Exit -> 0
(* has: App(_handle@effect; Fun(_; Match(App(g@2; ()); Case(_; _); *)
(* has: Case(PException(Effect.Unhandled; PException(Effects.Ask)); Prim(never; ())) *)
(* has: Case(PException(Effects.Ask); Seq(Let(k; _), Some(k@2))), Case(_; None) *)
