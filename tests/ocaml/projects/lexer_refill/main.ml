(* Only the refill handler makes a [Waiting]. *)
let () =
  match Scan.next (Lexing.from_function (fun _ _ -> 0)) with
  | Scan.Done -> ()
  | Scan.Waiting resume -> if resume () = Scan.Done then raise Exit (* must-warn: Exit *)
