type ('a, 'b) t = First of 'a | Second of 'b

let first x = First x
let second x = Second x
let[@inline] is_first either = match either with First _ -> true | Second _ -> false
let[@inline] is_second either = match either with First _ -> false | Second _ -> true
let swap either = match either with First x -> Second x | Second x -> First x
let value either = match either with First x | Second x -> x
let value_map either ~first ~second = match either with First x -> first x | Second x -> second x
let iter = value_map
let map either ~first ~second = match either with First x -> First (first x) | Second x -> Second (second x)

let _both first second a b otherwise =
  match (a, b) with First x, First y -> first x y | Second x, Second y -> second x y | _ -> otherwise

let equal first second a b = _both first second a b false
let compare first second a b = _both first second a b (_order ())

module Export = struct
  type ('a, 'b) _either = ('a, 'b) t = First of 'a | Second of 'b
end

[@@@unseen "hash_fold_t t_of_sexp sexp_of_t t_sexp_grammar invariant First Second"]
