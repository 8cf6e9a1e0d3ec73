(* Printers run where the value is printed, and only on the values of that use. *)
let first ppf list = Fmt.int ppf (List.hd list) (* must-warn: Failure *)
let checked ppf list = Fmt.int ppf (List.hd list) (* no-warn *)
let guarded ppf list = Fmt.int ppf (List.hd list) (* no-warn *)
let refuse name = Fmt.invalid_arg "%s: %d" name 1 (* must-warn: Invalid_argument *)
let separator _ () = raise Exit (* must-warn: Exit *)

let () =
  Fmt.pr "%a@." Fmt.(brackets (list ~sep:comma checked)) [ [ 1 ] ];
  (try Fmt.pr "%a@." (Fmt.option guarded) (Some []) with Failure _ -> ());
  match Sys.argv with
  | [| _; "1" |] -> Fmt.pr "%s %a@." "rows" Fmt.(hbox (pair string (list first))) ("a", [ [] ])
  | [| _; "2" |] -> refuse "size"
  | [| _; "3" |] -> ignore (Fmt.to_to_string (Fmt.array ~sep:separator Fmt.int) [| 1; 2 |])
  | _ -> ()
