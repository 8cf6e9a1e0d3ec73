let step finish =
  let exception Stale in
  (try finish 1 with Stale -> ());
  Printf.printf "%t%d" (fun _ -> raise Stale) (* must-warn: Stale *)

let () = ignore (step (step ignore) : int -> unit)
