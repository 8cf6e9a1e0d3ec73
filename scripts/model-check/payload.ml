(* The string that an attribute carries. *)

open Parsetree

let text attribute =
  match attribute.attr_payload with
  | PStr [ { pstr_desc = Pstr_eval ({ pexp_desc = Pexp_constant (Pconst_string (text, _, _)) }, _) } ] -> Some text
  | _ -> None

let words text = String.split_on_char ' ' (String.map (function '\n' -> ' ' | c -> c) text) |> List.filter (( <> ) "")

let words_of name attribute =
  match text attribute with Some text when attribute.attr_name.txt = name -> words text | _ -> []
