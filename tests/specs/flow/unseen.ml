(* `Db` has no source, so its functions are known by name, and each may raise. *)
let finish = Db.commit

let careful () =
  Db.begin_tx (); (* no-warn: left-open *)
  match Db.query "a" with
  | _ -> finish ()
  | exception _ -> Db.rollback ()

let careless () =
  Db.begin_tx (); (* must-warn: left-open *)
  Db.query "a";
  Db.commit ()

let () = careful (); careless ()
