external divide : int -> by:int -> int = "%divint" (* must-warn: Division_by_zero *)
external same : value:'a -> 'a = "%identity"
let () = print_int (divide ~by:(same ~value:0) 1)
