let v = Z.shown, List.mine, Lexer.token, Types.K
let hidden = 0
open Z
let w = hidden
(* has: List Z Lexer A *)
(* has: ,(shown@z, mine@list, token@lexer, K) *)
(* has: Let(w; hidden@2) *)
(* lacks: Stale *)
(* assumes: List (a file and a library have this name) *)
