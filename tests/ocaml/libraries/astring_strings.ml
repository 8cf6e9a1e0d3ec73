(* After [open Astring], [String] is the library's. *)
open Astring

let key line = match String.cuts ~sep:"=" line with first :: _ -> first | [] -> assert false (* no-warn *)
let word line = List.hd (String.cuts ~empty:false ~sep:" " line) (* must-warn: Failure *)
let price name = String.Map.find name (String.Map.singleton "tea" 3) (* no-warn *)
let cost name = String.Map.get name (String.Map.singleton "tea" 3) (* must-warn: Invalid_argument *)

let () =
  ignore (key "", price "soup");
  match Sys.argv with
  | [| _; "1" |] -> ignore (word " ")
  | [| _; "2" |] -> ignore (cost "soup")
  | [| _; "3" |] -> ignore (String.cut ~sep:"" "a") (* must-warn: Invalid_argument *)
  | [| _; "4" |] -> ignore (String.take ~sat:(fun _ -> raise Exit) "a") (* must-warn: Exit *)
  | _ -> ()
