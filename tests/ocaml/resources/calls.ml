(* analysis: resources *)
let finish ic = close_in ic
let log text = print_endline text

let closed_by_a_helper () =
  let first = open_in "a" in (* no-warn *)
  log "open";
  finish first;
  let second = open_in "b" in (* no-warn *)
  log "open again";
  finish second

let open_config name = open_in (name ^ ".conf") (* no-warn *)
let closed_by_the_caller () = close_in (open_config "a"); finish (open_config "b")

let open_log name = open_out (name ^ ".log") (* must-warn: resource-leak *)
let one_caller_forgets () = close_out (open_log "a"); ignore (open_log "b")

let with_file name use =
  let ic = open_in name in (* no-warn *)
  match use ic with
  | result -> close_in ic; result
  | exception e -> close_in_noerr ic; raise e

let nested () = with_file "a" (fun a -> with_file "b" (fun b -> input_line a ^ input_line b))

let closes_at_the_end () =
  let ic = open_in "a" in (* no-warn *)
  let rec read lines =
    match input_line ic with
    | line -> read (line :: lines)
    | exception _ -> close_in ic; List.rev lines
  in
  read []

let rec count ic = match input_char ic with _ -> 1 + count ic | exception _ -> 0

let recursion_returns () =
  let ic = open_in "a" in (* no-warn *)
  let n = count ic in
  close_in ic;
  n

let closed_only_in_a_callback () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  List.iter (fun _ -> close_in ic) (Array.to_list Sys.argv)

let closer_not_called () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  let close_with _reason () = close_in ic in
  ignore (close_with "done")

let each_in_turn () =
  List.iter (fun name -> let ic = open_in name in close_in ic) [ "a"; "b" ]; (* no-warn *)
  for _ = 1 to 3 do
    let oc = open_out "a" in (* no-warn *)
    (try output_string oc "x" with Sys_error _ -> ());
    close_out oc
  done

let rec includes depth =
  let ic = open_in "a" in (* no-warn *)
  Fun.protect ~finally:(fun () -> close_in ic) (fun () -> if depth > 0 then includes (depth - 1))

let rec deeper depth =
  let ic = open_in "a" in (* no-warn *)
  (try if depth > 0 then deeper (depth - 1) with _ -> ());
  close_in ic

let rec only_the_deepest depth =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  match depth with 0 -> close_in ic | _ -> (try only_the_deepest (depth - 1) with _ -> ())

let serves_for_ever () =
  while true do
    try ignore (open_in "a") with _ -> () (* must-warn: resource-leak *)
  done

let () =
  closed_by_a_helper (); closed_by_the_caller (); one_caller_forgets (); ignore (nested ());
  ignore (closes_at_the_end ()); ignore (recursion_returns ()); closed_only_in_a_callback ();
  closer_not_called (); each_in_turn (); includes 2; deeper 2; only_the_deepest 2; serves_for_ever ()
