type t = K
