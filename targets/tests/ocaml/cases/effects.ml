type _ Effect.t += Ask : int Effect.t
let f g = try g () with effect Ask, k -> k | Exit -> 0
(* has: App(_handle@effect; Fun(_; App(g@2; ())) *)
(* has: Case(PException(Effects.Ask); Seq(Let(k; _), Some(k@2))), Case(_; None) *)
