(* Labels, options, partial and over-application. *)
exception A
exception B
exception C
exception D
exception E
exception F
exception G
exception Unused

let maybe f = if Random.bool () then ignore (f ())

let pick ~first ~second () = ignore first; second ()
let () = maybe (pick ~second:(fun () -> raise A) ~first:ignore) (* must-warn: A *)
let () = pick ~second:ignore ~first:(fun () -> raise Unused) () (* no-warn *)

(* A total application may leave out the labels. *)
let both ~left ~right = left (); right (); ()
let () = maybe (fun () -> both ignore (fun () -> raise B)) (* must-warn: B *)

(* The label belongs to the function that is returned. *)
let staged x = print_int x; fun ~run -> run ()
let waiting = staged ~run:(fun () -> raise C) (* must-warn: C *)
let () = maybe (fun () -> waiting 1)

let with_default ?(action = fun () -> raise D) () = action () (* must-warn: D *)
let forward ?action () = with_default ?action ()
let () = maybe (fun () -> forward ())

let quiet ?(action = fun () -> raise Unused) () = action () (* no-warn *)
let () = quiet ~action:ignore ()

let id x = x
let () = maybe (fun () -> id id (fun () -> raise E) ()) (* must-warn: E *)

let never_finished _ _ = raise Unused (* no-warn *)
let _half = never_finished 1

(* A printer runs when the last argument comes, outside the handler. *)
let later = try Printf.printf "%a%d" (fun _ () -> raise F) () with F -> ignore (* must-warn: F *)
let () = maybe (fun () -> later 1)

let () = maybe (fun () -> try Scanf.sscanf "1" "%d" (fun _ -> raise G) with (* must-warn: G *)
  | Scanf.Scan_failure _ | Failure _ | End_of_file | Invalid_argument _ -> ())

(* A local helper is analyzed once for each call. *)
let () =
  let twice f = f (); f () in
  twice ignore;
  try twice (fun () -> raise Unused) with Unused -> () (* no-warn *)
