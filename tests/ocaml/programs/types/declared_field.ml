type big = A | B | C
type old = { kind : big }
let value = { kind = C }
type small = A | B
type recent = { kind : small }
let _ = match value.kind with A -> 1 | B -> 2 (* must-warn: Match_failure *)
