let f (pair : [ `A | `B ] * [ `A | `B ]) =
  match pair with
  | (`A as tag), _ | _, tag -> ( match tag with `A -> 1) (* must-warn: Match_failure *)
let _ = f (`B, `B)
