(* A failed check is a test's verdict, which the runner takes. Any other exception is only printed. *)

[@@@unseen "V1 Unix_platform"]

exception Test_error

module Source_code_position = struct end

(* Testable types. Programs may pack one themselves, so it is a first-class module. *)
module type TESTABLE = sig
  type t

  val pp : Format.formatter -> t -> unit
  val equal : t -> t -> bool
end

let testable (type a) pp equal : (module TESTABLE with type t = a) =
  (module struct
    type t = a

    let pp = pp and equal = equal
  end)

let pp (type a) ((module T) : (module TESTABLE with type t = a)) = T.pp
let equal (type a) ((module T) : (module TESTABLE with type t = a)) = T.equal
let _plain () = testable (fun formatter _ -> Format._run formatter) (fun _ _ -> any_bool ())
let bool = _plain () and int = _plain () and int32 = _plain () and int64 = _plain () and char = _plain ()
let string = _plain () and bytes = _plain () and unit = _plain ()
let pass = _plain () and reject = _plain ()
let float _tolerance = _plain ()
let of_pp pp = testable pp (fun a b -> a = b)
let neg inner = testable (pp inner) (fun a b -> not (equal inner a b))

(* A container, of which [part] gives any element that [inner] tests. *)
let[@inline] _show inner part formatter whole = if any_bool () then pp inner formatter (part whole)
let[@inline] _agree inner part a b = if any_bool () then ignore (equal inner (part a) (part b))
let _container inner part = testable (_show inner part) (fun a b -> _agree inner part a b; any_bool ())
let list inner = _container inner (fun list -> _element list)
let array inner = _container inner (fun array -> array_get array)
let option inner = _container inner (fun option -> _present option)

let _two left first right second =
  testable
    (fun formatter whole -> _show left first formatter whole; _show right second formatter whole)
    (fun a b -> _agree left first a b; _agree right second a b; any_bool ())

let pair left right = _two left (fun (x, _) -> x) right (fun (_, y) -> y)

let result ok error =
  _two ok (function Ok x -> x | Error _ -> never ()) error (function Error y -> y | Ok _ -> never ())

let triple left middle right =
  let show formatter (x, y, z) = pp left formatter x; pp middle formatter y; pp right formatter z in
  testable show (fun (a, b, c) (x, y, z) -> equal left a x && equal middle b y && equal right c z)

let slist inner order =
  let whole = list inner in
  testable (pp whole) (fun a b -> equal whole (List.sort order a) (List.sort order b))

(* Checks *)
let _failed () = raise_as "usage" (Model_alcotest.Check_error (fun _ () -> ()))

let check ?here:_ ?pos:_ testable _message expected actual =
  let formatter = Format._make Format._silent in
  if not (equal testable expected actual) then (
    pp testable formatter expected;
    pp testable formatter actual;
    _failed ())

let check' ?here:_ ?pos:_ testable ~msg ~expected ~actual = check testable msg expected actual
let fail ?here:_ ?pos:_ _message = _failed ()
let failf ?here:_ ?pos:_ text = Format.kasprintf (fun _ -> _failed ()) text

let check_raises ?here:_ ?pos:_ _message expected f =
  match f () with () -> _failed () | exception error -> if error <> expected then _failed ()

(* Running *)
let test_case name speed f = (name, speed, f)

let _run_tests filter tests argument =
  let run_one () =
    let _, cases = _element tests in
    let _, _, f = _element cases in
    try f argument with Model_alcotest.Check_error _ | Model_alcotest.Skip -> ()
  in
  while any_bool () do
    (match filter with Some filter -> ignore (filter ~name:(any_string ()) ~index:(_size ())) | None -> ());
    if any_bool () then Model_framework.prints "Alcotest" run_one
  done

let _finish and_exit =
  match and_exit with
  | Some false -> _if_misused Test_error; if any_bool () then exit (any_int ())
  | Some true | None -> exit (any_int ())

let[@other_versions "stdout stderr ci"] run
    ?stdout:_ ?stderr:_ ?and_exit ?verbose:_ ?compact:_ ?tail_errors:_ ?quick_only:_ ?show_errors:_ ?json:_ ?filter
    ?log_dir:_ ?bail:_ ?record_backtrace:_ ?ci:_ ?argv:_ _name tests =
  _run_tests filter tests ();
  _finish and_exit

let[@other_versions "stdout stderr ci"] run_with_args
    ?stdout:_ ?stderr:_ ?and_exit ?verbose:_ ?compact:_ ?tail_errors:_ ?quick_only:_ ?show_errors:_ ?json:_ ?filter
    ?log_dir:_ ?bail:_ ?record_backtrace:_ ?ci:_ ?argv:_ _name term tests =
  let argument () = Model_framework.prints "Alcotest" (fun () -> Model_cmdliner.run term) in
  if any_bool () then _run_tests filter tests (argument ());
  _finish and_exit

[@@@since "1.7.0"]
let skip () = raise_as "usage" Model_alcotest.Skip

[@@@since "1.8.0"]
let match_raises ?here:_ ?pos:_ _message is_expected f =
  match f () with () -> _failed () | exception error -> if not (is_expected error) then _failed ()

[@@@since "1.9.0"]
let seq inner = _container inner (fun seq -> Seq._element seq)
