type token = Kwd of string | Ident of string | Int of int | Float of _scalar | String of string | Char of int

let _tokens =
  [| Kwd (any_string ()); Ident (any_string ()); Int (any_int ()); Float (any_scalar ()); String (any_string ());
     Char (_byte ()) |]

(* Besides syntax errors, a number may be too large, and so may the code in an escape. *)
let make_lexer _keywords chars =
  Stream.lsing (fun () ->
      Stream.junk chars;
      _may_raise (_either (Stream.Error (any_string ())) Stream.Failure);
      _may_fail (any_string ());
      _maybe_out_of_range "Char.chr";
      array_get _tokens)
