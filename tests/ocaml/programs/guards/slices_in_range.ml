let after text char =
  match String.index_opt text char with
  | Some i -> String.sub text (i + 1) (String.length text - i - 1) (* no-warn *)
  | None -> text

let last text = if text = "" then ' ' else text.[String.length text - 1] (* no-warn *)

let strip prefix text =
  let n = String.length prefix in
  if String.starts_with ~prefix text then String.sub text n (String.length text - n) else text (* no-warn *)

let rec is_mirrored text low high =
  low >= high || (text.[low] = text.[high - 1] && is_mirrored text (low + 1) (high - 1)) (* no-warn *)

let is_digit = function '0' .. '9' -> true | _ -> false
let number text = if String.length text = 4 && String.for_all is_digit text then int_of_string text else 0 (* no-warn *)

let () =
  Sys.argv |> Array.iter (fun text ->
    print_char (last (strip "--" (after text '=')));
    if is_mirrored text 0 (String.length text) then print_int (number text + int_of_string "-12")) (* no-warn *)
