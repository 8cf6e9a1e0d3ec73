type t = A | B of int | C
type closed = [ `X | `Y of int ]
let a = function A -> 1 | B _ when true -> 2
let b = function '\000' .. 'a' | 'c' .. '\255' -> 3
let c = function #closed -> 4
let d = function `P, `R -> 5 | `Q, `R -> 6 | `P, `S -> 7
let e = function A _ -> 8 | _ -> .
let f = function "s" -> 9
(* has: Case(POr(B(_), C); Fail(match)) *)
(* has: Case(98..98; Fail(match)) *)
(* has: Case(POr(`X, `Y(_)); 4)) *)
(* has: ,(`Q, `S) *)
(* has: Case(A; 8), Case(_; Prim(never; ()))) *)
(* has: Case("s"; 9), Case(_; Fail(match)) *)
