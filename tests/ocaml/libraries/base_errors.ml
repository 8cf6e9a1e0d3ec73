(* Run with N arguments to reach case N. *)
open Base

let case = Array.length (Sys.get_argv ()) - 1

exception Kept
exception Wrapped
exception Printed
exception Cleaned
exception Dropped

let attempt () = Or_error.try_with (fun () -> if case > 0 then raise Kept)
let () = if case = 1 then Or_error.ok_exn (attempt ()) (* must-warn: Kept *)

let tagged () = Or_error.tag ~tag:"step" (Or_error.try_with (fun () -> raise Wrapped)) (* no-warn *)
let () = if case = 2 then Or_error.ok_exn (tagged ()) (* must-warn: Base__Info.Exn *)
let () = if case = 3 then raise_s (Atom "three") (* must-warn: Base__Info.Exn *)
let () = if case = 4 then Result.ok_or_failwith (Error "four") (* must-warn: Failure *)
let () = if case = 5 then Exn.handle_uncaught_and_exit (fun () -> raise Printed) (* must-warn: Printed *)

let clean_up () = raise Cleaned (* no-warn *)
let () = if case = 6 then Exn.protect ~f:(fun () -> failwith "six") ~finally:clean_up (* must-warn: Finally *)

let () = ignore (Error.to_string_hum (Error.of_thunk (fun () -> raise Dropped))) (* no-warn *)
let () = ignore (Option.try_with (fun () -> raise Dropped)) (* no-warn *)
let () = Or_error.ok_exn (Or_error.map (Ok 1) ~f:ignore) (* no-warn *)

let first_even list =
  With_return.with_return (fun { return } ->
      List.iter list ~f:(fun n -> if n % 2 = 0 then return (Some n));
      None)

let () = match first_even [ 1; 2 ] with Some _ when case = 7 -> failwith "seven" | _ -> () (* must-warn: Failure *)

(* The outer return passes through the inner call, and so meets the handler between the two. *)
let leave_both () =
  With_return.with_return (fun outer ->
      try With_return.with_return (fun _inner -> outer.return ())
      with _ -> failwith "eight" (* must-warn: Failure *))

let () = if case = 8 then leave_both ()
