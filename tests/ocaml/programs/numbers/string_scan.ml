let rec skip text i = if i < String.length text && text.[i] = ' ' then skip text (i + 1) else i (* no-warn *)
let () = print_int (skip "  a" 0)
