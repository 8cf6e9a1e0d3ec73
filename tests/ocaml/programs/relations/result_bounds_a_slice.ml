let rec skip text i = if i < String.length text && text.[i] = '/' then skip text (i + 1) else i (* no-warn: Invalid_argument *)
let trimmed text =
  let start = skip text 0 in
  String.sub text start (String.length text - start) (* no-warn: Invalid_argument *)
let () = print_string (trimmed Sys.executable_name)
