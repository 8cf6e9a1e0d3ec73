module type S = sig exception E val v : int module F (X : sig end) : sig val w : int end end
module A = struct exception E let v = 1 let hidden = 2 module F (X : sig end) = struct let w = 3 end end
let packed = (module A : S)
let use (module M : S) = let open M in let module R = F (A) in try raise E with E -> v + R.w
(* has: Entry(val v; v@2) *)
(* has: Entry(make; Fun(_; Exception(First_class_modules.A.E))) *)
(* has: Raise(App(Field(Field(M@4; exception E); make); ()); raise) *)
(* has: Prim(add; Field(M@4; val v), Field(_; val w)) *)
(* lacks: Entry(hidden *)
