let rec retry n f = try f () with Failure _ when n > 0 -> retry (n - 1) f
let () = retry 2 (fun () -> failwith "again") (* must-warn: Failure *)
