module Engine = Grammar.MenhirInterpreter

let token = (Grammar.NUMBER (Array.length Sys.argv - 1), Lexing.dummy_pos, Lexing.dummy_pos)

let rec drive checkpoint =
  match checkpoint with
  | Engine.InputNeeded _ -> drive (Engine.offer checkpoint token)
  | Engine.Shifting _ | Engine.AboutToReduce _ -> drive (Engine.resume checkpoint)
  | Engine.Accepted _ -> raise Not_found (* must-warn: Not_found *)
  | _ -> ()

let () = drive (Grammar.Incremental.main Lexing.dummy_pos)
