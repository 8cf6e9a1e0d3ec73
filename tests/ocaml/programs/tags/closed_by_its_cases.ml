let size = function `Small -> 1 | `Large -> 2 (* no-warn *)
let () = print_int (size (Marshal.from_string (Marshal.to_string `Small []) 0)) (* imprecise: Failure *)
