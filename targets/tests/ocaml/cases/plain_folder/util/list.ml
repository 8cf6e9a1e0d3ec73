let mine = List.length
(* has: Let(mine; length@list) *)
