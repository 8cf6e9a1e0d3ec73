let numbers = Seq.map int_of_string (List.to_seq [ "x" ]) (* no-warn *)
let () = try Seq.iter print_int numbers with Failure _ -> ()
