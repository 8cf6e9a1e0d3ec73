type small = [ `A | `B ]
type medium = [ small | `C ]
let size = function #medium -> 1 | `D -> raise Exit (* must-warn: Exit *)
let () = print_int (size `C + size `D)
