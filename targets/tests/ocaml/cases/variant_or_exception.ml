exception Error of int
let a = function Ok _ -> 1 | Error _ -> 2
let b = Error 3
let c () = raise (Error 4)
(* has: Case(POr(Error(_), PException(Variant_or_exception.Error; _)); 2)) *)
(* has: Either(Error(_); Exception(Variant_or_exception.Error; _)) *)
(* has: Raise(Exception(Variant_or_exception.Error; 4); raise) *)
(* lacks: Fail *)
