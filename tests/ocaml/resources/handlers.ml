(* analysis: resources *)
let unprotected () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  let line = input_line ic in
  close_in ic;
  line

let failed_write () =
  let oc = open_out "a" in (* must-warn: resource-leak *)
  Printf.fprintf oc "%d\n" 1;
  close_out oc

let protected () =
  let ic = open_in "a" in (* no-warn *)
  Fun.protect ~finally:(fun () -> close_in_noerr ic) (fun () -> input_line ic)

let protected_by_application () =
  let oc = open_out "a" in (* no-warn *)
  Fun.protect ~finally:(fun () -> close_out oc) @@ fun () ->
  List.iter (Printf.fprintf oc "%s\n") [ "x"; "y" ]

let raised_again () =
  let ic = open_in "a" in (* no-warn *)
  match input_line ic with
  | line -> close_in ic; line
  | exception e -> close_in ic; raise e

let handles_too_little () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  (try ignore (int_of_string (input_line ic)) with End_of_file | Sys_error _ -> ());
  close_in ic

let handles_enough () =
  let ic = open_in "a" in (* no-warn *)
  (try ignore (int_of_string (input_line ic)) with End_of_file | Sys_error _ | Failure _ -> ());
  close_in ic

let guarded_handler () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  (try ignore (input_line ic) with _ when Random.bool () -> ());
  close_in ic

let raises_in_handler () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  (try ignore (input_line ic) with _ -> failwith "unreadable");
  close_in ic

let caught_in_a_call () =
  let parse text = try int_of_string text with Failure _ -> 0 in
  let ic = open_in "a" in (* no-warn *)
  print_int (parse "1");
  close_in ic

let leaves_a_loop () =
  let ic = open_in "a" in (* no-warn *)
  (try List.iter (fun n -> if n > 1 then raise Exit) [ 1; 2 ] with Exit -> ());
  close_in ic

let proved_checks () =
  let counts = Array.make 3 0 in
  let ic = open_in "a" in (* no-warn *)
  for i = 0 to 2 do counts.(i) <- i / 2 done;
  close_in ic

let by_the_library () = In_channel.with_open_text "a" input_line (* no-warn *)

let () =
  List.iter (fun f -> try ignore (f ()) with _ -> ())
    [ unprotected; protected; raised_again; by_the_library ];
  failed_write (); protected_by_application (); handles_too_little (); handles_enough ();
  guarded_handler (); raises_in_handler (); caught_in_a_call (); leaves_a_loop (); proved_checks ()
