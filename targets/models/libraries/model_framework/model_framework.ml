(* A framework that only prints an exception and gives up is no handler, so what [run] raises still escapes. *)
let[@inline] prints who run = last_resort who run
