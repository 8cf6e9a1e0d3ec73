let () = Printf.ksprintf failwith "no conversions" (* must-warn: Failure *)
