(* A program's own reporter runs at each message, and sees its level and its tags. *)
exception Too_long

let size = Logs.Tag.def "size" Format.pp_print_int

let report _source level ~over k message =
  if level = Logs.Error then raise Exit; (* must-warn: Exit *)
  message (fun ?header:_ ?(tags = Logs.Tag.empty) text ->
      if Logs.Tag.find size tags = Some 9 then raise Too_long; (* must-warn: Too_long *)
      Format.kasprintf (fun _ -> over (); k ()) text)

let () =
  Logs.set_reporter { Logs.report };
  match Sys.argv with
  | [| _; "1" |] -> Logs.err (fun m -> m "failed")
  | [| _; "2" |] -> Logs.warn (fun m -> m ~tags:(Logs.Tag.add size 9 Logs.Tag.empty) "%d" 1)
  | _ -> ()
