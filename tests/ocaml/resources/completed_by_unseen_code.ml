(* analysis: resources *)
(* Unseen code completes functions whose results have an argument waiting. Those calls belong to the unseen code. *)
let copies = Option.map ~f:Unix.dup (* must-warn: resource-leak *)
let opens = Fun.flip ~f:open_in Fun.id (* must-warn: resource-leak *)
let () = Later.run copies opens
