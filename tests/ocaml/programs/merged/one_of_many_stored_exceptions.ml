(* A place that raises so many kinds has one finding for each, and none is lost. *)
exception E0
exception E1
exception E2
exception E3
exception E4
exception E5
exception E6
exception E7
exception E8
exception E9
let stored = ref Not_found
let keep work = try work () with e -> stored := e
let () = keep (fun () -> raise E0)
let () = keep (fun () -> raise E1)
let () = keep (fun () -> raise E2)
let () = keep (fun () -> raise E3)
let () = keep (fun () -> raise E4)
let () = keep (fun () -> raise E5)
let () = keep (fun () -> raise E6)
let () = keep (fun () -> raise E7)
let () = keep (fun () -> raise E8)
let () = keep (fun () -> raise E9)
let () = raise !stored (* must-warn: E9 *) (* imprecise: Not_found *) (* imprecise: E0 *) (* imprecise: E1 *) (* imprecise: E2 *) (* imprecise: E3 *) (* imprecise: E4 *) (* imprecise: E5 *) (* imprecise: E6 *) (* imprecise: E7 *) (* imprecise: E8 *)
