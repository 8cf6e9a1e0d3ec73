let () = exact ()

[@@@since "4.12"]

type ('a, 'b) t = Left of 'a | Right of 'b

let left x = Left x
let right x = Right x
let fold ~left ~right either = match either with Left x -> left x | Right x -> right x
let iter = fold and for_all = fold
let is_left either = match either with Left _ -> true | Right _ -> false
let is_right either = not (is_left either)
let find_left either = match either with Left x -> Some x | Right _ -> None
let find_right either = match either with Right x -> Some x | Left _ -> None
let map ~left ~right either = match either with Left x -> Left (left x) | Right x -> Right (right x)
let map_left f either = match either with Left x -> Left (f x) | Right x -> Right x
let map_right f either = match either with Right x -> Right (f x) | Left x -> Left x

let _relate left right a b mixed =
  match (a, b) with
  | Left x, Left y -> left x y
  | Right x, Right y -> right x y
  | Left _, Right _ | Right _, Left _ -> mixed

let equal ~left ~right a b = _relate left right a b false
let compare ~left ~right a b = _relate left right a b (_order ())

[@@@since "5.4"]
let get_left either = match either with Left x -> x | Right _ -> invalid_arg "Either.t is Right _"
let get_right either = match either with Right x -> x | Left _ -> invalid_arg "Either.t is Left _"
let retract either = match either with Left x | Right x -> x
