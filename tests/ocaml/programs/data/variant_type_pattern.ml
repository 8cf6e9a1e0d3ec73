type small = [ `A | `B ]
let size = function #small -> 1 | `C -> raise Exit (* no-warn *)
let () = print_int (size `A + size `B)
