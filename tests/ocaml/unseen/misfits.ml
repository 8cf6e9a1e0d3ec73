(* None of these calls fits the model that its name finds, so each is a call of unseen code. *)
exception Label
exception Fold
exception Earlier
exception Extra
exception Extra_label
exception Element
exception Expanded
exception After

let maybe f = if Random.bool () then ignore (f ())
let () = maybe (fun () -> List.iter [ 1 ] ~f:(fun _ -> raise Label)) (* must-warn: Label *)
let () = maybe (fun () -> List.fold_left [ 1 ] ~init:0 ~f:(fun _ _ -> raise Fold)) (* must-warn: Fold *)

let each = List.iter [ (fun () -> raise Earlier) ] (* must-warn: Earlier *)
let () = maybe (fun () -> each ~f:ignore)

let () = maybe (fun () -> List.length [] (fun () -> raise Extra)) (* must-warn: Extra *)
let () = maybe (fun () -> String.trim "" ~drop:(fun _ -> raise Extra_label)) (* must-warn: Extra_label *)
let () = maybe (fun () -> List.hd [ 1 ] (fun () -> raise Element)) (* must-warn: Element *)
let () = maybe (fun () -> not true (fun () -> raise Expanded)) (* must-warn: Expanded *)

(* Its result may be anything. *)
let () = match List.find [ 1 ] ~f:ignore with None -> raise After | Some _ -> () (* must-warn: After *)
