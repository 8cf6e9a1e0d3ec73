(* Parsing may fail, and may give any shape at any depth. *)
let parse text = try Yojson.Safe.from_string text with Yojson.Json_error _ -> `Null (* no-warn *)
let careless () = Yojson.Basic.from_string "{" (* must-warn: Json_error *)
let missing () = try Yojson.Safe.from_file "no/file" with Yojson.Json_error _ -> `Null (* must-warn: Sys_error *)
let nested () = match parse "[[[]]]" with `List [ `List [ `List [] ] ] -> raise Exit | _ -> () (* must-warn: Exit *)
let partial () = match parse "1" with `Assoc _ | `Null -> () (* must-warn: Match_failure *)
let plain () = Yojson.Safe.to_string (`List [ `Int 1 ]) (* no-warn *)
let not_a_number () = Yojson.Safe.to_string ~std:true (`List [ `Float nan ]) (* must-warn: Json_error *)

let () =
  ignore (plain ());
  match Sys.argv with
  | [| _; "1" |] -> ignore (careless ())
  | [| _; "2" |] -> ignore (missing ())
  | [| _; "3" |] -> nested ()
  | [| _; "4" |] -> partial ()
  | [| _; "5" |] -> ignore (not_a_number ())
  | _ -> ()
