let ( let* ) = 1 and ( and* ) = 2
let f a b = let* x = a and* b in x
let rec ones = 1 :: ones and g () = ones
(* has: App(let*@1; App(and*@1; a@2, b@2), Fun(_; Seq(Let(,(x, b); _), x@2))) *)
(* has: Let(ones; ::(1, Either(ones@3; ()))) *)
