(* What OCaml 5.5 added to the library. *)
let text = Sys.runtime_executable
let run f = if Array.length Sys.argv > 1 then ignore (f ())
let () = run (fun () -> String.find_first ~sub:"a" text) (* no-warn *)
let () = run (fun () -> String.find_first ~sub:"a" ~start:(-1) text) (* must-warn: Invalid_argument *)
let () = run (fun () -> String.take_first_while (fun _ -> raise Exit) text) (* must-warn: Exit *)
let () = run (fun () -> List.hd (String.split_all ~sep:"," text)) (* no-warn *)
let () = run (fun () -> List.hd (String.split_all ~sep:"," ~drop:String.is_empty text)) (* must-warn: Failure *)
let () = run (fun () -> Int.ediv 1 (String.length text)) (* must-warn: Division_by_zero *)
let () = run (fun () -> Printf.lprintf "%a" [ (fun _ f -> f ()); (fun () -> raise Exit) ]) (* must-warn: Exit *)
let () = run (fun () -> Format.lasprintf "%d %t" [ 1; (fun _ -> raise Not_found) ]) (* must-warn: Not_found *)
let () = run (fun () -> Lazy.Mutexed.(force (from_fun (fun () -> raise Exit)))) (* must-warn: Exit *)
let () = run (fun () -> Seq.delay (fun () -> raise Exit)) (* no-warn *)
let () = run (fun () -> Seq.delay (fun () -> raise Exit) ()) (* must-warn: Exit *)
let () = run (fun () -> Option.Syntax.(let+ _ = Some 1 and+ _ = Some 2 in raise Exit)) (* must-warn: Exit *)
let () = run (fun () -> List.filter_mapi (fun _ f -> f ()) [ (fun () -> raise Exit) ]) (* must-warn: Exit *)

let () =
  let table = Hashtbl.create 1 in
  ignore (Hashtbl.find_and_replace table 1 (fun () -> raise Exit)); (* must-warn: Exit *)
  Option.iter (fun f -> f ()) (Hashtbl.find_and_remove table 1)
