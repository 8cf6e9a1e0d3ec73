let () =
  try Fun.protect ~finally:(fun () -> print_string "done") (fun () -> raise Exit) (* no-warn *)
  with Exit -> ()
