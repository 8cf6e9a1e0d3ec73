module Db = struct
  let begin_tx () = ()
  let commit () = ()
  let rollback () = ()
end

(* One closure serves two callers, so `cfa` has one context for it, and only the stack tells the returns apart. *)
let start = List.hd [ (fun () -> Db.begin_tx ()) ] (* no-warn *)

let first () = start (); Db.commit ()
let second () = start (); Db.rollback ()

(* The same for a function that is called both inside a transaction and outside one. *)
let maybe_finish = List.hd [ (fun () -> if Random.bool () then Db.commit ()) ]

let third () =
  Db.begin_tx (); (* no-warn *)
  maybe_finish ();
  Db.rollback ()

(* Operands are evaluated from right to left. *)
let in_order () = ignore (Db.commit (), Db.begin_tx ()) (* no-warn *)

let waits () =
  Db.begin_tx (); (* must-warn: may-hang; no-warn: left-open *)
  while Random.bool () do () done;
  Db.commit ()

let out_of_order () = ignore (Db.begin_tx (), Db.commit ()) (* must-warn: left-open *)

let () = first (); second (); third (); in_order (); waits (); maybe_finish (); out_of_order ()
