(* A failed check is a verdict. Any other exception of a test is only printed, and so is reported. *)

exception Expected

let compares () = Alcotest.(check (list int)) "lists" [ 1 ] [ 2 ] (* no-warn *)
let gives_up () = Alcotest.failf "%d is wrong" 1 (* no-warn *)
let expects () = Alcotest.check_raises "raises" Expected (fun () -> raise Expected) (* no-warn *)
let crashes () = ignore (List.assoc 1 []) (* must-warn: Not_found *)
let case test = Alcotest.test_case "case" `Quick test
let () = Alcotest.run "suite" [ ("group", [ case compares; case gives_up; case expects; case crashes ]) ] (* no-warn *)
