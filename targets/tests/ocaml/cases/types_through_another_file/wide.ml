type t = Less | Same | More
