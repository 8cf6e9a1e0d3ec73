(* Loops, resolvers and work that nothing waits for. The number of arguments chooses a run. *)

open Lwt.Syntax

exception In_background
exception In_loop
exception After_loop
exception Given_later
exception Reported

let rec serve count =
  let* () = Lwt.pause () in
  if count = 3 then raise In_loop; (* must-warn: In_loop *)
  serve (count + 1)

let rec idle () = Lwt.bind (Lwt.pause ()) idle

let () =
  match Array.length Sys.argv with
  | 1 -> ( try Lwt.async (fun () -> raise In_background) with _ -> ()) (* must-warn: In_background *)
  | 2 -> Lwt_main.run (serve 0)
  | 3 -> Lwt.async idle; raise After_loop (* must-warn: After_loop *)
  | 4 ->
      let action, resolver = Lwt.wait () in
      let finished = let+ act = action in act () in
      Lwt.wakeup resolver (fun () -> raise Given_later); (* must-warn: Given_later *)
      Lwt_main.run finished
  | _ -> Lwt.dont_wait (fun () -> Lwt.fail Reported) (fun _ -> print_endline "failed") (* no-warn *)
