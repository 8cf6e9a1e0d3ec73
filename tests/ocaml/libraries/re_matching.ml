(* A match may be missing, and so may any group but the whole. *)
let word = Re.(compile (seq [ rep1 (compl [ space; char ',' ]); opt (group digit) ])) (* no-warn *)
let whole text = Option.map (fun groups -> Re.Group.get groups 0) (Re.exec_opt word text) (* no-warn *)
let first text = Re.exec word text (* must-warn: Not_found *)
let digits text = Re.replace word ~f:(fun groups -> Re.Group.get groups 1) text (* must-warn: Not_found *)
let malformed () = Re.Pcre.regexp "(" (* must-warn: Parse_error *)
let not_a_set () = Re.(compl [ alt [ digit; str "ab" ] ]) (* must-warn: Invalid_argument *)

let () =
  ignore (whole "a", Re.execp ~pos:1 word "ab"); (* no-warn *)
  match Sys.argv with
  | [| _; "1" |] -> ignore (first "")
  | [| _; "2" |] -> ignore (digits "a")
  | [| _; "3" |] -> ignore (malformed ())
  | [| _; "4" |] -> ignore (not_a_set ())
  | [| _; "5" |] -> ignore (Re.execp ~pos:(-1) word "ab") (* must-warn: Invalid_argument *)
  | _ -> ()
