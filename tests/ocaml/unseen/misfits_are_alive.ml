(* analysis: dead-code *)
let check _ = () (* no-warn *)
let afterwards () = () (* no-warn *)
let at_last () = () (* no-warn *)
let unused () = () (* must-warn: unused *)

let () = List.iter [ 1; 2 ] ~f:check
let () = if List.exists [ 1 ] ~f:ignore then afterwards ()
let () = List.length [] 1; at_last ()
