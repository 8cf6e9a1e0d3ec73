let check () = raise Not_found (* must-warn: Not_found *)

open Grammar

let parse tokens =
  let rest = ref tokens in
  let next _ = match !rest with [] -> EOF | token :: later -> rest := later; token in
  main next (Lexing.from_string "")

let skipped () = raise Division_by_zero (* no-warn *)
let run () = raise Exit (* must-warn: Exit *)

let () =
  match Sys.argv with
  | [| _ |] -> parse [ SKIP skipped; RUN run ] ()
  | [| _; "1" |] -> check ()
  | _ -> parse [] ()
