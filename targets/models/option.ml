let () = exact ()

type 'a t = 'a option = None | Some of 'a

let none = None
let some x = Some x
let[@inline] is_some option = ne option None
let[@inline] is_none option = eq option None
let get option = match option with Some x -> x | None -> invalid_arg "option is None"
let value option ~default = match option with Some x -> x | None -> default
let fold ~none ~some option = match option with Some x -> some x | None -> none
let bind option f = match option with Some x -> f x | None -> None
let join option = value option ~default:None
let map f option = match option with Some x -> Some (f x) | None -> None
let iter f option = match option with Some x -> ignore (f x) | None -> ()
let equal f a b = if any_bool () then f (_present a) (_present b) else any_bool ()
let compare f a b = if any_bool () then f (_present a) (_present b) else _order ()
let to_result ~none option = match option with Some x -> Ok x | None -> Error none
let to_list option = match option with Some x -> [ x ] | None -> []
let to_seq option = match option with Some x -> Seq.return x | None -> Seq.empty

[@@@since "5.5"]
module Syntax = Model_option_syntax

let product = Syntax.( and* )
let blend f a b = match (a, b) with Some x, Some y -> Some (f x y) | None, other | other, None -> other
let for_all f option = match option with Some x -> f x | None -> true
let exists f option = match option with Some x -> f x | None -> false
