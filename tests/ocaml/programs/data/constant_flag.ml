let debug = false
let () = if debug then failwith "debugging" (* no-warn *)
let () = while false do raise Exit done (* no-warn *)
