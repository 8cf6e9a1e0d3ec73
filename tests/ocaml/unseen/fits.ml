(* analysis: dead-code *)
(* These calls are well typed. Taking one for unseen code would keep its unused argument alive. *)
let first () = () (* must-warn: first *)
let second () = () (* must-warn: second *)
let third () = () (* must-warn: third *)
let fourth () = () (* must-warn: fourth *)

let () = List.hd [ ignore ] first
let () = List.hd [ (fun ~unused:_ -> ()) ] ~unused:second
let () = ListLabels.iter ignore [ third ]
let () = Printf.printf (if Random.bool () then "%a" else "%a!") (fun _ _ -> ()) fourth
