let table = Hashtbl.of_seq (List.to_seq [ (1, fun () -> raise Exit) ]) (* must-warn: Exit *)
let () = Seq.iter (fun (_, f) -> f ()) (Hashtbl.to_seq (Hashtbl.copy table))
