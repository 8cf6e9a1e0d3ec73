module type S = sig val ( && ) : bool -> bool -> bool end
let all : (module S) -> bool = fun (module Logic) -> Logic.(true && true)
let () = ignore (all (module struct let ( && ) _ _ = raise Exit end)) (* must-warn: Exit *)
