(* Promises. One that is not fulfilled holds a function that does its work again, and so yields its value or raises its
   exception. Whoever waits for the promise calls that function, which lets a trace lead back to the first raise.

   The state is the one in which the promise was made. It matters because Lwt runs the callback of a settled promise at
   once, with no handler around it.

   A function that fails in its own right is inline, and hands a closure to one of these helpers. The closure then
   stands at the program's call, and so does the finding. Notes are raised by a direct [raise_as], and not by
   [_if_misused], so that they stay notes when a handler passes them to [Lwt.fail]. *)

type 'a promise = Lwt_fulfilled of 'a | Lwt_rejected of (unit -> unit) | Lwt_pending of (unit -> 'a)

let[@inline] await promise =
  match promise with
  | Lwt_fulfilled value -> value
  | Lwt_rejected fail -> fail (); never ()
  | Lwt_pending work -> work ()

let[@inline] is_settled promise = match promise with Lwt_pending _ -> false | Lwt_fulfilled _ | Lwt_rejected _ -> true

(* The flow graph sees the work done out of order, and more than once. A step that is in doubt makes what follows from
   that, such as a descriptor that is closed twice, a note and no warning. *)
let[@inline] _in_doubt () = try raise_as "usage" Exit with Exit -> ()
let repeatable work = let promised () = _in_doubt (); work () in promised

(* Making promises. The work is done even if nothing waits for it. *)
let[@inline] _settled work = match work () with value -> Lwt_fulfilled value | exception _ -> Lwt_rejected (_cast work)
let rejected fail = _quietly fail; Lwt_rejected fail
let later work = let work = repeatable work in _quietly work; _in_doubt (); Lwt_pending work
let now work = _settled (repeatable work)
let now_or_later work = let work = repeatable work in if any_bool () then _settled work else Lwt_pending work
let now_if is_ready work = if is_ready then now_or_later work else later work

(* For work whose first part runs with no handler around it. *)
let unguarded work = if any_bool () then Lwt_fulfilled (work ()) else now_or_later work

(* Cancellation is not followed from promise to promise: any that the program asks for may hit any operation. *)
let interruptions : (unit -> unit) array = _cell ()
let interrupt fail = _quietly fail; array_set interruptions fail
let interruptible () = if any_bool () then array_get interruptions ()

(* An operation that may have to wait, and one that always does. *)
let operation work = now_or_later (fun () -> interruptible (); work ())
let suspension work = later (fun () -> interruptible (); work ())

(* A resolver holds each settled promise that it is ever given. *)
type 'a resolver = Lwt_resolver of 'a promise array

let[@inline] resolver () = Lwt_resolver (_cell ())
let[@inline] outcome resolver = match resolver with Lwt_resolver outcomes -> array_get outcomes
let resolve resolver promise = match resolver with Lwt_resolver outcomes -> array_set outcomes promise
let promise_of resolver = if any_bool () then outcome resolver else Lwt_pending (fun () -> await (outcome resolver))

(* The default hook ends the program. A hook of the program's own may be set too late, so the exception still counts. *)
let exception_hook : (exn -> unit) ref = ref (fun _ -> never ())

let background work =
  let hooked () = try work () with error -> (if any_bool () then !exception_hook error); raise error in
  _sometime (repeatable (fun () -> Model_framework.prints "Lwt" hooked))
