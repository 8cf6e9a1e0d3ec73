module Let_syntax = struct
  let bind option ~f = match option with Some value -> f value | None -> None
  let map option ~f = match option with Some value -> Some (f value) | None -> None
  let both a b = match (a, b) with Some a, Some b -> Some (a, b) | _ -> None
end

let argument = if Array.length Sys.argv > 1 then Some (fun () -> raise Exit) else None (* must-warn: Exit *)

let _ = match%bind Some argument with None -> None | Some _ -> if Random.bool () then failwith "given" else None (* must-warn: Failure *)
let _ = let%bind () = None in raise Not_found (* no-warn *)
let _ = let%map run = argument and _ = Some 1 in run ()
let _ = if%map Some false then raise End_of_file (* no-warn *)
