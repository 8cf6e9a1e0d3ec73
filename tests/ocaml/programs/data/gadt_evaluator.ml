type _ term = Int : int -> int term | Fail : 'a term | If : bool term * 'a term * 'a term -> 'a term
let rec eval : type a. a term -> a = function
  | Int n -> n
  | Fail -> raise Exit (* must-warn: Exit *)
  | If (test, a, b) -> if eval test then eval a else eval b
let () = print_int (eval (If (Fail, Int 1, Int 2)))
