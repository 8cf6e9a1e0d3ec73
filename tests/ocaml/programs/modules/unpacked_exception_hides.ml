module type S = sig exception Full end
exception Full
let add () = raise Full (* must-warn: Full *)

let fill : (module S) -> unit = fun (module Store) ->
  let open Store in
  try add () with Full -> ()

let () = fill (module struct exception Full end)
