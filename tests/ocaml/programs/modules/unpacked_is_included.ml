module type S = sig exception Empty module List : sig val length : 'a list -> int end end
let packed : (module S) = (module struct exception Empty module List = struct let length _ = 0 end end)
module Both = struct include (val packed) end
open Both
let () = print_int (1 / List.length [ 1 ]) (* must-warn: Division_by_zero *)
