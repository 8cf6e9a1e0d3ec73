let share total people = total / max 1 people (* no-warn *)
let () = print_int (share 10 (Random.bits ()) + (10 / (abs (Random.int 5) + 1))) (* no-warn *)
