let a x = if x > 0 && x <> 9 then -x else -1
let b f x = x |> f 1 ~k:2
let c e = raise @@ Failure e
let d f g = f () = g ()
let ( .%() ) t i = t i
let e t = t.%(0x10)
let ( |> ) x f = x
let g = 1 |> 2
(* has: If(If(Prim(gt; x@1, 0); Prim(ne; x@1, 9); false); Prim(neg; x@1); -1) *)
(* has: App(f@2; ~k:2, 1, x@2) *)
(* has: Raise(Exception(Failure; e@3); raise) *)
(* has: Seq(Let(_; App(g@4; ())), Let(_; App(f@4; ())), If(Prim(functional; _, _) *)
(* has: App(.%()@5; t@6, 16) *)
(* has: App(|>@7; 1, 2) *)
