module type S = sig exception Full val add : unit -> unit end
exception Full

let fill (store : (module S)) =
  let module Store = (val store) in
  let open Store in
  try add () with Full -> raise Exit (* must-warn: Exit *)

let () = fill (module struct exception Full let add () = raise Full end) (* imprecise: Full *)
