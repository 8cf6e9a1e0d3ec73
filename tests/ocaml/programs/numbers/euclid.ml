let rec gcd a b = if b = 0 then a else gcd b (a mod b) (* no-warn *)
let () = print_int (gcd (Random.bits ()) (Random.bits ()))
