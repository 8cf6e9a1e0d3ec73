let check items =
  let exception Negative in
  try List.iter (fun item -> if item < 0 then raise Negative) items (* must-warn: Negative *)
  with Negative as error -> prerr_endline "refused"; raise error

let () = check [ 1; -1 ]
