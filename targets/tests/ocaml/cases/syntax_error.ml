let f x =
  let y = (x + 1 in
  y
(* error: syntax_error.ml:2:18: error[syntax]: syntax error: `in` is not expected here *)
