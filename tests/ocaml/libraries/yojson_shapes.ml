(* The accessors fail only on the shapes that can reach them. *)
open Yojson.Basic.Util

let book = `Assoc [ ("pages", `Int 4) ]
let fields () = keys book (* no-warn *)
let absent () = to_string_option `Null (* no-warn *)
let numbers () = convert_each to_int (`List [ `Int 1; `Int 2 ]) (* no-warn *)
let title () = book |> member "pages" |> to_string (* must-warn: Type_error *)
let third () = index 2 (`List [ `Null ]) (* must-warn: Undefined *)
let handled () = try to_int book with Type_error _ -> 0 (* no-warn *)

(* Each dialect has an exception of its own. *)
let mishandled () = try to_int book with Yojson.Safe.Util.Type_error _ -> 0 (* must-warn: Type_error *)

let () =
  ignore (fields (), absent (), numbers (), handled ());
  match Sys.argv with
  | [| _; "1" |] -> ignore (title ())
  | [| _; "2" |] -> ignore (third ())
  | [| _; "3" |] -> ignore (mishandled ())
  | _ -> ()
