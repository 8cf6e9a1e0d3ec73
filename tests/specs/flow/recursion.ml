module Db = struct
  let begin_tx () = ()
  let commit () = ()
  let rollback () = ()
end

let rec retry attempts =
  Db.begin_tx (); (* no-warn *)
  if Random.bool () then Db.commit ()
  else begin
    Db.rollback ();
    if attempts > 0 then retry (attempts - 1)
  end

let rec nest depth =
  Db.begin_tx (); (* must-warn: nested; no-warn: left-open *)
  if depth > 0 then nest (depth - 1);
  Db.commit ()

let () = retry 3; nest 3
