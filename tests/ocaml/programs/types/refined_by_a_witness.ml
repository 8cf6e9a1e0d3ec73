type big = A | B | C
type small = A | B
type _ witness = Big : big witness | Small : small witness
let f : type a. a witness * a -> int =
  function Small, (A : small) -> 0 | Small, B -> 1 | Big, A -> 2 | Big, B -> 3 (* must-warn: Match_failure *)
let _ = f (Big, C)
