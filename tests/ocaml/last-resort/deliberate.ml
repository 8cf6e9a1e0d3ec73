(* analysis: last-resort *)
(* Each handler here is for one operation, or carries on, or raises again. *)
let port = try int_of_string (read_line ()) with _ -> prerr_endline "bad port"; exit 1 (* no-warn *)

let load () =
  (try Sys.chdir "data" with _ -> prerr_endline "no data"; exit 1); (* no-warn *)
  Random.self_init ()

let warm_up () = if Random.bool () then raise Exit (* no-warn *)
let serve () = if Random.bool () then raise Not_found (* no-warn *)

let () = load ()
let () = try warm_up () with error -> prerr_endline (Printexc.to_string error)
let () = try serve () with error -> prerr_endline "giving up"; raise error
let () = Random.init port
