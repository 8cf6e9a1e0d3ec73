let x = 0 and y = 0 and z = 0
module type X = sig val x : int end
module All = struct let x = 1 let y = 1 module N = struct let z = 1 end end
module type WITH = sig module N : sig end end with module N = All.N
let a = let open (All : sig include X end) in (x, y)
let b = let open (All : Unseen.S) in y
let c = let module M = (All : WITH) in M.N.(z)
module Use (P : X) = struct open P let d = [ x; y ] end
include Use (All)
(* has: Let(a; ,(x@3, y@1)) *)
(* has: Let(b; Either(y@3; y@1)) *)
(* has: Let(c; z@3) *)
(* has: Let(d; ::(x@3, ::(y@1, []))) *)
