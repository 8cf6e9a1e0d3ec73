(* The length of a view is followed. *)
let packet = Cstruct.create 8 (* no-warn *)
let body = Cstruct.sub packet 6 2 (* no-warn *)

let () =
  print_int (Cstruct.BE.get_uint16 body 0); (* no-warn *)
  match Sys.argv with
  | [| _; "1" |] -> ignore (Cstruct.BE.get_uint32 body 0) (* must-warn: Invalid_argument *)
  | [| _; "2" |] -> ignore (Cstruct.sub packet 4 5) (* must-warn: Invalid_argument *)
  | [| _; "3" |] -> ignore (Cstruct.of_hex "zz") (* must-warn: Invalid_argument *)
  | _ -> ()
