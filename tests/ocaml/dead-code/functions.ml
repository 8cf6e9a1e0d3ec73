(* analysis: dead-code *)
let used () = print_string "used" (* no-warn *)
let unused () = used () (* must-warn: unused *)
let _spare () = () (* no-warn *)

(* Only dead code calls these. *)
let rec ping n = pong n (* must-warn: ping *)
and pong n = ping n (* must-warn: pong *)

let verbose = false
let trace () = () (* must-warn: trace *)
let () = used (); if verbose then trace ()

(* What is inside a dead function is not reported again. *)
let outer () = (* must-warn: outer *)
  let inner () = () in (* no-warn *)
  inner ()

let live () =
  let forgotten () = () in (* must-warn: forgotten *)
  ()

(* Being stored is not enough, but reaching a library or unseen code is. *)
let stored () = () (* must-warn: stored *)
let hook () = () (* no-warn *)
let callback () = () (* no-warn *)
let on_signal _ = () (* no-warn *)
let on_collect _ = () (* no-warn *)
let for_c () = () (* no-warn *)
let table = [ stored ]

let () =
  live ();
  at_exit hook;
  Sys.set_signal Sys.sigint (Sys.Signal_handle on_signal);
  Gc.finalise on_collect table;
  Callback.register "for_c" for_c;
  Unseen.register callback

(* One application that calls it is enough. *)
module Counter (Step : sig val size : int end) = struct
  let up n = n + Step.size (* no-warn *)
  let down n = n - Step.size (* must-warn: down *)
end

module One = Counter (struct let size = 1 end)
module Two = Counter (struct let size = 2 end)

let () = print_int (Two.up 0)

let never_forced = lazy (print_string "late") (* no-warn *)

let window = object
  method show = () (* no-warn *)
  method hide = () (* must-warn: unused-function *)
end

let () = window#show
