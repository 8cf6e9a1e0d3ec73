(* Totals an order. One of its lines names an item that is not for sale. *)

let prices = [ ("tea", 3); ("cake", 5) ]

let cost (item, quantity) = quantity * List.assoc item prices

let total order = List.fold_left (fun sum line -> sum + cost line) 0 order

let () = print_int (total [ ("tea", 2); ("soup", 1) ])
