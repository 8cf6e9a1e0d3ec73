let return x state = (x, state)
let ( let* ) m f state = let x, state = m state in f x state
let pop = function x :: rest -> (x, rest) | [] -> raise Stack.Empty (* no-warn *)
let sum = let* a = pop in let* b = pop in return (a + b)
let () = match sum [ 1 ] with n, _ -> print_int n | exception Stack.Empty -> ()
