(* Checks that look safe, and are not. *)
let data = Array.make (Random.bits () land 15) 0
let maybe f = if Random.bool () then ignore (f ())

let one_past a = for i = 0 to Array.length a do print_int a.(i) done (* must-warn: Invalid_argument *)
let no_floor a i = if i < Array.length a then a.(i) else 0 (* must-warn: Invalid_argument *)
let other a b = for i = 0 to Array.length a - 1 do print_int b.(i) done (* must-warn: Invalid_argument *)
let last a = a.(Array.length a - 1) (* must-warn: Invalid_argument *)
let either a i = if i >= 0 || i < Array.length a then a.(i) else 0 (* must-warn: Invalid_argument *)
let wraps a i = if i >= 0 && i + 1 < Array.length a then a.(i) else 0 (* must-warn: Invalid_argument *)
let signed a n = if Array.length a > 0 then a.(n mod Array.length a) else 0 (* must-warn: Invalid_argument *)

let moved a =
  let i = ref 0 in
  while !i < Array.length a do incr i; print_int a.(!i) done (* must-warn: Invalid_argument *)

let captured a =
  let i = ref 0 in
  let skip () = incr i in
  while !i < Array.length a do skip (); print_int a.(!i) done (* must-warn: Invalid_argument *)

let right_to_left a =
  let i = ref 0 in
  if !i < Array.length a then ignore (a.(!i), incr i) (* must-warn: Invalid_argument *)

let stale a =
  let i = ref 0 in
  if !i < Array.length a then
    while Random.bool () do print_int a.(!i); incr i done (* must-warn: Invalid_argument *)

let overflow n = if n > 0 then assert (n + 1 > 0) (* must-warn: Assert_failure *)
let square n = if n > 0 then 1 / (n * n) else 0 (* must-warn: Division_by_zero *)
let absolute n = assert (abs n >= 0) (* must-warn: Assert_failure *)
let not_a_number (x : float) y = if not (x < y) then assert (x >= y) (* must-warn: Assert_failure *)
let before a = match a with 1 -> 0 | _ -> 1 / a (* must-warn: Division_by_zero *)
let guarded a = match a with 0 when Random.bool () -> 0 | _ -> 1 / a (* must-warn: Division_by_zero *)
let through_list n = 1 / n (* must-warn: Division_by_zero *)
let partial a b = a / b (* must-warn: Division_by_zero *)
let labelled ~by n = n / by (* must-warn: Division_by_zero *)

let free n =
  let divide () = 1 / n in (* must-warn: Division_by_zero *)
  divide ()

let () =
  let n = Random.bits () * Random.bits () * Random.bits () in
  maybe (fun () -> one_past data); maybe (fun () -> no_floor data n); maybe (fun () -> other data [| 1 |]);
  maybe (fun () -> last data); maybe (fun () -> either data n); maybe (fun () -> wraps data n);
  maybe (fun () -> signed data n); maybe (fun () -> moved data); maybe (fun () -> captured data);
  maybe (fun () -> right_to_left data); maybe (fun () -> stale data); maybe (fun () -> overflow n);
  maybe (fun () -> square n); maybe (fun () -> absolute n); maybe (fun () -> not_a_number nan 1.);
  maybe (fun () -> before n); maybe (fun () -> guarded n); maybe (fun () -> free 0);
  maybe (fun () -> through_list 1, List.map through_list [ 0 ]);
  maybe (fun () -> partial 1 1, let p = partial 1 in p 0);
  maybe (fun () -> labelled 1 ~by:0)
