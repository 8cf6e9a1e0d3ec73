module Same : functor (X : sig module type S end) (M : X.S) -> X.S =
  functor (X : sig module type S end) (M : X.S) -> M

let divisor = 0
open Same (struct module type S = sig end end) (struct let divisor = 1 end)
let () = print_int (1 / divisor) (* must-warn: Division_by_zero *)
