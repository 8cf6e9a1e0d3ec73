let text = Lexing.from_string

let () =
  match Sys.argv with
  | [| _; "1" |] -> ignore (Scan.number (text "x"))
  | [| _; "2" |] -> ignore (Scan.signed 'a' (text "1"))
  | [| _; "3" |] -> Scan.escape (text "b")
  | [| _; "4" |] -> Scan.from_file (Lexing.from_channel (try open_in "." with Sys_error _ -> exit 0))
  | [| _; "5" |] -> Scan.finish ()
  | _ -> Scan.line (text "")
