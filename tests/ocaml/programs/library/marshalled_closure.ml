let text = Marshal.to_string (fun () -> raise Exit) [ Marshal.Closures ] (* must-warn: Exit *)
let () = (Marshal.from_string text 0 : unit -> unit) () (* must-warn: Failure *)
