(* analysis: resources *)
let lock = Mutex.create ()
let other = Mutex.create ()
let total = ref 0

let plain () =
  Mutex.lock lock; (* no-warn *)
  incr total;
  Mutex.unlock lock

let protected () =
  Mutex.lock lock; (* no-warn *)
  Fun.protect ~finally:(fun () -> Mutex.unlock lock) (fun () -> total := int_of_string "x")

let by_the_library () = Mutex.protect lock (fun () -> failwith "inside") (* no-warn *)

let either_of_two () =
  let chosen = if Random.bool () then lock else other in
  Mutex.lock chosen; (* no-warn *)
  Mutex.unlock chosen

let raises_while_locked () =
  Mutex.lock lock; (* must-warn: mutex-left-locked *)
  total := int_of_string "x";
  Mutex.unlock lock

let unlocks_another () =
  Mutex.lock lock; (* must-warn: mutex-left-locked *)
  Mutex.unlock other

let () =
  plain (); protected (); (try by_the_library () with _ -> ()); either_of_two ();
  if Random.bool () then raises_while_locked () else unlocks_another ()
