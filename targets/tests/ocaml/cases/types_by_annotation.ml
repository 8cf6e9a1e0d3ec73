(* lacks: Fail( *)
type kind = Num | Text
type entry = { kind : kind }
type 'a both = 'a * 'a

module Kinds = struct type t = Num | Text end

type cell = Num | Text | Blank

let parameter (x : kind) = ignore x; match x with Num -> 1 | Text -> 2
let binding : int -> kind -> int = fun n -> function Num -> n | Text -> 2
let subject f = match (f () : kind option) with Some Num -> 1 | Some Text -> 2 | None -> 3
let pattern = List.map (function (Num : kind) -> 1 | Text -> 2)
let qualified = List.map (function Kinds.Num -> 1 | Kinds.Text -> 2)
let abbreviated ((_, x) : kind both) = match x with Num -> 1 | Text -> 2
let through_let (entry : entry) = let x = entry.kind in match x with Num -> 1 | Text -> 2
let get () : kind = Num
let result = match get () with Num -> 1 | Text -> 2

type shape = Dot | Line of int | Plane
type flat = Dot | Line

let arity = List.map (function Dot -> 1 | Line -> 2)
