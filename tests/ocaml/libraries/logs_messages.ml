(* A message is built during the call that logs it, with its own arguments. *)
module Log = (val Logs.src_log (Logs.Src.create "test") : Logs.LOG)

let first ppf list = Format.pp_print_int ppf (List.hd list) (* must-warn: Failure *)
let checked ppf list = Format.pp_print_int ppf (List.hd list) (* no-warn *)

let () =
  Logs.set_reporter (Logs_fmt.reporter ());
  Log.err (fun m -> m "%a" checked [ 1 ]);
  (try Logs.err (fun m -> m "%d" (raise Not_found)) with Not_found -> ()); (* no-warn *)
  match Sys.argv with
  | [| _; "1" |] -> Log.warn (fun m -> m ~header:"rows" "%a" first [])
  | [| _; "2" |] -> Logs.err (fun m -> m "%d" (Option.get None)) (* must-warn: Invalid_argument *)
  | [| _; "3" |] -> Logs.debug (fun _ -> exit 0); raise Exit (* must-warn: Exit *)
  | _ -> ()
