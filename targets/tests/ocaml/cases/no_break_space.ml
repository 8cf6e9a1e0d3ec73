let x = 1
(* error: `\u{a0}` is not expected here *)
