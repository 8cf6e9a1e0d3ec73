type _ kind = Int : int kind | Float : float kind
let check : type a. a kind -> a -> unit = fun kind x ->
  (match kind with Int -> print_int (x + 1) | Float -> ());
  assert (x = x) (* must-warn: Assert_failure *)
let () = check Int (Array.length Sys.argv); check Float nan
