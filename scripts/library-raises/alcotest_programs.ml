(* For scripts/check-library-raises, which plants a raise in each hole in turn. *)

let hole () = ()
let suite test = [ ("group", [ Alcotest.test_case "case" `Quick test ]) ]
let run test = Alcotest.run ~argv:[| "tests" |] "suite" (suite test)
let quiet _ _ = ()

(* Programs *)
let test () = run (fun () -> hole ())
let as_a_tuple () = Alcotest.run ~argv:[| "tests" |] "suite" [ ("group", [ ("case", `Slow, fun () -> hole ()) ]) ]
let failure () = run (fun () -> ignore (List.hd []))
let invalid () = run (fun () -> ignore (Option.get None))
let after_a_check () = run (fun () -> Alcotest.(check (list int)) "same" [ 1 ] [ 1 ]; hole ())

let after_a_failure () =
  let cases = [ ("a", `Quick, fun () -> Alcotest.fail "no"); ("b", `Quick, fun () -> hole ()) ] in
  Alcotest.run ~argv:[| "tests" |] "suite" [ ("group", cases) ]

let after_the_run () = Alcotest.run ~and_exit:false ~argv:[| "tests" |] "suite" (suite ignore); hole ()
let failed_run () = Alcotest.run ~and_exit:false ~argv:[| "tests" |] "suite" (suite (fun () -> Alcotest.fail "no"))
let outside_a_test () = Alcotest.(check int) "differ" 1 2

let equality () =
  run (fun () -> Alcotest.(check (option (testable quiet (fun _ _ -> hole (); true)))) "" (Some 1) (Some 1))

let printer () = run (fun () -> Alcotest.(check (pair int (of_pp (fun _ _ -> hole ())))) "" (1, 1) (1, 2))
let order () = run (fun () -> Alcotest.(check (slist int (fun _ _ -> hole (); 0))) "" [ 1; 2 ] [ 1; 2 ])
let check_raises () = run (fun () -> Alcotest.check_raises "" Exit (fun () -> hole (); raise Exit); hole ())
let message () = run (fun () -> Alcotest.failf "%t" (fun _ -> hole ()))
let filter () = Alcotest.run ~filter:(fun ~name:_ ~index:_ -> hole (); `Run) ~argv:[| "tests" |] "suite" (suite ignore)

let packed () =
  let module Same = struct type t = int let pp = quiet let equal _ _ = hole (); true end in
  run (fun () -> Alcotest.check (module Same) "" 1 1)

let with_args () =
  let term = Cmdliner.Term.(const (fun () -> hole (); fun () -> hole ()) $ const ()) in
  Alcotest.run_with_args ~argv:[| "tests" |] "suite" term (suite (fun f -> f ()))
