(* With more than 32 cases, they are found by constructor. They must still be tried in order. *)
type t =
  | C0 | C1 | C2 | C3 | C4 | C5 | C6 | C7 | C8 | C9
  | C10 | C11 | C12 | C13 | C14 | C15 | C16 | C17 | C18 | C19
  | C20 | C21 | C22 | C23 | C24 | C25 | C26 | C27 | C28 | C29
  | C30 | C31 | C32 | C33 | C34 | C35 | C36 | C37 | C38 | C39
  | Held of int option

let f = function
  | C0 -> () | C1 -> () | C2 -> () | C3 -> () | C4 -> () | C5 -> ()
  | C6 -> () | C7 -> () | C8 -> () | C9 -> () | C10 -> () | C11 -> ()
  | C12 -> () | C13 -> () | C14 -> () | C15 -> () | C16 -> () | C17 -> ()
  | C18 -> () | C19 -> () | C20 -> () | C21 -> () | C22 -> () | C23 -> ()
  | C24 -> () | C25 -> () | C26 -> () | C27 -> () | C28 -> () | C29 -> ()
  | C30 when Random.bool () -> ()
  | C30 -> raise Exit (* must-warn: Exit *)
  | (C31 | C32) as c -> if c = C32 then raise Not_found (* must-warn: Not_found *)
  | Held None -> ()
  | Held _ -> failwith "held" (* must-warn: Failure *)
  | C33 -> raise End_of_file (* no-warn *)
  | _ -> invalid_arg "other" (* must-warn: Invalid_argument *)

let () = if Random.bool () then f C0
let () = if Random.bool () then f C30
let () = if Random.bool () then f C32
let () = if Random.bool () then f (Held (Some 1))
let () = if Random.bool () then f C39
