module Parser = Reader.Make (struct
  let note _ = if Array.length Sys.argv > 2 then raise Not_found (* must-warn: Not_found *)
end)

let skipped () = raise Division_by_zero (* no-warn *)
let run () = raise Exit (* must-warn: Exit *)
let rest = ref (if Array.length Sys.argv = 2 then [] else Parser.[ SKIP skipped; RUN ignore; COMMA; RUN run ])
let next _ = match !rest with [] -> Parser.EOF | token :: later -> rest := later; token
let () = Option.iter (List.iter (fun item -> item ())) (Parser.main next (Lexing.from_string ""))
