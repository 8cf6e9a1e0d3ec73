(* Each run of `let exception` makes a new exception. *)
let maybe f = if Random.bool () then ignore (f ())

let exists test items =
  let exception Found in
  try List.iter (fun x -> if test x then raise Found) items; false (* no-warn *)
  with Found -> true

let () = ignore (exists (( = ) 1) [ 1; 2 ])

let rec search n =
  let exception Stop in
  try if n > 0 then search (n - 1); raise Stop with Stop -> () (* no-warn *)

let () = search 3

(* The closure outlives its own handler, and is called under that of a later run. *)
let saved = ref ignore

let leak () =
  let exception Stale in
  try !saved (); saved := fun () -> raise Stale (* must-warn: Stale *)
  with Stale -> ()

let () = maybe (fun () -> leak (); leak ())

(* The handler of the outer run lets the inner run's exception pass. *)
let rec nest outer =
  let exception Deep in
  if outer then try nest false with Deep -> () else raise Deep (* must-warn: Deep *)

let () = maybe (fun () -> nest true)
