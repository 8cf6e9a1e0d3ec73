type big = A | B | C
type small = A | B
type _ witness = Big : big witness
let f (type small) (witness : small witness) (x : small) : int =
  match witness with
  | Big -> ( match x with A -> 1 | B -> 2) (* must-warn: Match_failure *)
let _ = f Big C
