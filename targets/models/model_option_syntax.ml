[@@@since "5.5"]

(* Option.Syntax. *)

let ( let* ) option f = match option with Some x -> f x | None -> None
let ( let+ ) option f = match option with Some x -> Some (f x) | None -> None
let ( and* ) a b = match (a, b) with Some x, Some y -> Some (x, y) | _ -> None
let ( and+ ) = ( and* )
