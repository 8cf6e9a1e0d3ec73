let lift compare ~f a b = compare (f a) (f b)
let reverse compare a b = compare b a
let lexicographic orders a b = if any_bool () then 0 else _element orders a b

module type Compared = sig type t val compare : t -> t -> int end

module Infix (Key : Compared) = struct
  let ( = ) a b = eq (Key.compare a b) 0
  let ( <> ) a b = ne (Key.compare a b) 0
  let ( < ) a b = lt (Key.compare a b) 0
  let ( > ) a b = gt (Key.compare a b) 0
  let ( <= ) a b = le (Key.compare a b) 0
  let ( >= ) a b = ge (Key.compare a b) 0
end

module type With_comparator = sig type t val comparator : (t, unit) Model_base_comparator.t end

module Make_using_comparator (Key : With_comparator) = struct
  let comparator = _cast Key.comparator
  let compare a b = Key.comparator.compare a b

  include Infix (struct type t = Key.t let compare = compare end)

  let equal = ( = ) and ascending = compare
  let descending a b = compare b a
  let min a b = if a <= b then a else b
  let max a b = if a >= b then a else b
  let between x ~low ~high = low <= x && x <= high
  let _clamp x low high = if x < low then low else if x <= high then x else high
  let clamp x ~min ~max = if min <= max then Ok (_clamp x min max) else Error Model_base_error._plain

  let clamp_exn x ~min ~max =
    if min <= max then _clamp x min max else raise_as "usage" (Assert_failure (any_string (), _size (), _size ()))
end

module Make (Key : Model_base_comparator.Ordered) = Make_using_comparator (struct
  type t = Key.t

  include Model_base_comparator.Make (Key)
end)

let equal compare a b = eq (compare a b) 0
let min compare a b = if le (compare a b) 0 then a else b
let max compare a b = if ge (compare a b) 0 then a else b

[@@@unseen "Polymorphic_compare Inherit Poly With_zero"]
