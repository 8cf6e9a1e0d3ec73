(* The comparisons of a type that holds no function: integers, characters, floats and strings. *)

module Model_infix = struct
  let[@inline] ( = ) a b = eq a b
  let[@inline] ( <> ) a b = ne a b
  let[@inline] ( < ) a b = lt a b
  let[@inline] ( > ) a b = gt a b
  let[@inline] ( <= ) a b = le a b
  let[@inline] ( >= ) a b = ge a b
end

let[@inline] equal a b = eq a b
let[@inline] compare _ _ = _order ()
let[@inline] min a b = if lt b a then b else a
let[@inline] max a b = if gt b a then b else a

include Model_infix
