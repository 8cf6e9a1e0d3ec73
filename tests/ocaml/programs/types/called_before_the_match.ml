type big = A | B | C
type small = A | B
let rec f again x = if again then f false C else match x with A -> 1 | B -> 2 (* must-warn: Match_failure *)
let _ = f true A
