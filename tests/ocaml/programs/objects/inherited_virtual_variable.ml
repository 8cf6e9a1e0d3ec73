let parts = 1
class virtual sized = object val virtual parts : int end
class virtual shared = object inherit sized method share = 12 / parts end (* must-warn: Division_by_zero *)
class empty = object inherit shared val parts = 0 end
let () = print_int (new empty)#share
