(* Small constants keep their values, and nothing else does. *)
let large = Z.pow (Z.of_int 2) 100 (* no-warn *)
let half = Z.(large / ~$2) (* no-warn *)
let three = Z.to_int (Z.of_int 3) (* no-warn *)
let infinite = Q.div Q.one Q.zero (* no-warn *)

let () =
  match Sys.argv with
  | [| _; "1" |] -> ignore (Z.to_int half + three) (* must-warn: Overflow *)
  | [| _; "2" |] -> ignore Z.(one mod (large - large)) (* must-warn: Division_by_zero *)
  | [| _; "3" |] -> ignore (Z.of_string "x") (* must-warn: Invalid_argument *)
  | [| _; "4" |] -> ignore (Q.to_bigint infinite) (* must-warn: Division_by_zero *)
  | [| _; "5" |] -> if Z.sub large large = Z.zero then raise Exit (* must-warn: Exit *)
  | _ -> ()
