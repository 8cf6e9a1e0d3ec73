module Parts : sig
  class gear : object method size : int end
end = struct
  class gear = object val teeth = 12 method size = teeth end
end

let teeth = 0
class clock = object inherit Parts.gear method ratio = 60 / teeth end (* must-warn: Division_by_zero *)
let () = print_int (new clock)#ratio
