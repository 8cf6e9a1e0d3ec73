exception Overdrawn

let withdraw balance amount = if amount > balance then raise Overdrawn else balance - amount

let transfer balance amount =
  Db.begin_tx ();
  print_int (withdraw balance amount);
  Db.commit ()

let () = try transfer 10 (Array.length Sys.argv) with Overdrawn -> prerr_endline "refused"
