type token = T0 | T1 | T2 | T3 | T4 | T5 | T6 | T7 | T8 | T9
  | T10 | T11 | T12 | T13 | T14 | T15 | T16 | T17 | T18 | T19 | Absent
let tokens = [| T0; T1; T2; T3; T4; T5; T6; T7; T8; T9;
                T10; T11; T12; T13; T14; T15; T16; T17; T18; T19 |]
let check = function
  | Absent -> raise Not_found (* no-warn *)
  | T19 -> raise Exit (* must-warn: Exit *)
  | _ -> ()
let () = Array.iter check tokens
