(* A handler may name a wrapped library's module as dune compiles it. *)
let _ =
  try Re.Perl.compile_pat ("(" ^ Sys.executable_name) (* no-warn: Parse_error *)
  with Re__Perl.Parse_error -> raise Exit (* must-warn: Exit *)
