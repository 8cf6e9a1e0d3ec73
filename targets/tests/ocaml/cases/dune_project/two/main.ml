let two = Config.second
(* has: Let(two; second@config) *)
