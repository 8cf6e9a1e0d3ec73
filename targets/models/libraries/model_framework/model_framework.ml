(* A framework that only prints an exception and gives up is no handler, so what [run] raises still escapes. *)
let prints _who run = run ()
