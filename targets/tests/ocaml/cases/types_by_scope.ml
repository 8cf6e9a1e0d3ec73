(* lacks: Fail( *)
type cell = Num | Text | Blank
type kind = Num | Text
type entry = { kind : kind; size : int }
type box = Box of kind * int

let cases = function Num -> 1 | Text -> 2
let later_parameter size = fun x -> match x with Num -> size | Text -> 2
let both x y = match x, y with Num, Num -> 1 | Text, _ -> 2 | Num, Text -> 3
let rec recursive x = match x with Num -> recursive Text | Text -> 2
let inside = function Some Num -> 1 | Some Text -> 2 | None -> 3
let argument (Box (kind, _)) = match kind with Num -> 1 | Text -> 2
let field entry = match entry.kind with Num -> 1 | Text -> 2
let field_pattern = function { kind = Num; _ } -> 1 | { kind = Text; size } -> size

type 'a some = ( :: ) of 'a * 'a list

let head (first :: _) = first
