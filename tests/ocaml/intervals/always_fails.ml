(* analysis: intervals *)
let maybe f = if Random.bool () then ignore (f ())
let three = [| 1; 2; 3 |]

let () = maybe (fun () -> let none = 3 - 3 in 1 / none) (* must-warn: always-fails *)
let () = maybe (fun () -> three.(3)) (* must-warn: always-fails *)
let () = maybe (fun () -> for i = 1 to 9 do assert (i > 10) done) (* must-warn: always-fails *)

let inverse n = if n = 0 then 1 / n else 0 (* must-warn: Division_by_zero *)
let () = maybe (fun () -> inverse (Random.bits ()))

(* These fail only sometimes, or never. *)
let () = maybe (fun () -> for i = 0 to 3 do print_int three.(i) done) (* no-warn *)
let () = maybe (fun () -> 1 / Random.bits ()) (* no-warn *)
let () = maybe (fun () -> three.(2)) (* no-warn *)

let share n = 100 / n (* no-warn *)
let () = maybe (fun () -> share 0); maybe (fun () -> share 5)

(* No run reaches these. *)
let () = if Array.length three > 3 then print_int three.(3) (* no-warn *)
let _unused () = 1 / 0 (* no-warn *)
