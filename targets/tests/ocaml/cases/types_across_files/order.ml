type t = Less | More

let compare a b = if a < b then Less else More
