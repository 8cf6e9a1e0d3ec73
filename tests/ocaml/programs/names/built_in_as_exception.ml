exception []
exception ( :: ) of int * int
let pair = try raise [] with [] -> 1 :: 0
let _ = match pair with top :: bottom -> top / bottom | _ -> 0 (* must-warn: Division_by_zero *)
