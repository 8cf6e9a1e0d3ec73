type id = int
external id : int -> id = "%identity"
external code : char -> int = "%identity"
let () = print_int (10 / id 2 + 10 / code 'a') (* no-warn *)
