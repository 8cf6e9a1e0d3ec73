let f ?(w = 1) ~h = function [] -> w | _ -> h
let g (Some x) y = x
let h = fun a -> fun (b, _) -> b
(* has: Fun(Parameters.f; ?w:_, ~h:h, _; Seq(Let(w; Match(_; Case(Some(_); _), Case(None; 1))) *)
(* has: _; Seq(Either(Seq(Let(Some(x); Match(_; Case(PBind(_; Some(_)); _), Case(None; Fail(match)))), ()); ()), Fun( *)
(* has: y; Seq(Let(Some(x); Match(_; Case(PBind(_; Some(_)); _), Case(None; Fail(match)))), x@2)) *)
(* has: Fun(Parameters.h; a, _; Seq(Let(,(b, _); _), b@3)) *)
