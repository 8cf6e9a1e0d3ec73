(* The environment's resources are unseen code. The main fiber is never cancelled. *)
let run main =
  _start_interleaving ();
  try main (unknown ()) with Model_eio.Cancelled _ -> never ()
