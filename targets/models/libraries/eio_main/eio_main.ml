(* The environment's resources are unseen code. The main fiber is never cancelled. *)
let run main =
  _interleaved := true;
  try main (unknown ()) with Model_eio.Cancelled _ -> never ()
