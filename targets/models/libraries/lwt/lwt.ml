open Model_lwt

[@@@unseen "waiter_of_wakener add_task_r add_task_l wrap4 wrap5 wrap6 wrap7 debug_state_is"]
[@@@unseen "backtrace_bind backtrace_catch backtrace_finalize backtrace_try_bind"]

exception Canceled

(* Settled promises *)
let[@inline] return value = Lwt_fulfilled value
let return_unit = Lwt_fulfilled () and return_none = Lwt_fulfilled None and return_nil = Lwt_fulfilled []
let return_true = Lwt_fulfilled true and return_false = Lwt_fulfilled false
let[@inline] return_some value = Lwt_fulfilled (Some value)
let[@inline] return_ok value = Lwt_fulfilled (Ok value)
let[@inline] return_error error = Lwt_fulfilled (Error error)
let[@inline] fail error = rejected (fun () -> raise error)
let[@inline] fail_with message = rejected (fun () -> failwith message)
let[@inline] fail_invalid_arg message = rejected (fun () -> invalid_arg message)
let _of_result result fail = match result with Ok value -> Lwt_fulfilled value | Error e -> rejected (fun () -> fail e)
let[@inline] of_result result = _of_result result (fun error -> raise error)
let make_value value = Ok value
let make_error error = Error error

(* Callbacks *)
let bind promise f =
  match promise with
  | Lwt_fulfilled value -> f value
  | Lwt_rejected fail -> Lwt_rejected fail
  | Lwt_pending work -> later (fun () -> await (f (work ())))

let map f promise =
  match promise with
  | Lwt_fulfilled value -> now (fun () -> f value)
  | Lwt_rejected fail -> Lwt_rejected fail
  | Lwt_pending work -> later (fun () -> f (work ()))

let apply f x = try f x with _ -> Lwt_rejected (repeatable (fun () -> ignore (f x)))
let wrap f = now f
let wrap1 f a = now (fun () -> f a)
let wrap2 f a b = now (fun () -> f a b)
let wrap3 f a b c = now (fun () -> f a b c)

(* Handlers *)
let[@inline] _handle fail handler = try fail (); never () with error -> handler error

let catch body handler =
  match body () with
  | Lwt_fulfilled value -> Lwt_fulfilled value
  | Lwt_rejected fail -> _handle fail handler
  | Lwt_pending work -> later (fun () -> try work () with error -> await (handler error))
  | exception error -> handler error

let try_bind body f handler =
  match body () with
  | Lwt_fulfilled value -> f value
  | Lwt_rejected fail -> _handle fail handler
  | Lwt_pending work -> later (fun () -> await (match work () with value -> f value | exception error -> handler error))
  | exception error -> handler error

let finalize body clean_up =
  let promise = apply body () in
  let finish () = await (clean_up ()) in
  let work () = match await promise with value -> finish (); value | exception error -> finish (); raise error in
  now_if (is_settled promise && is_settled (clean_up ())) work

(* Resolvers *)
let wait () = let resolver = resolver () in (promise_of resolver, resolver)

let task () =
  let resolver = resolver () in
  if any_bool () then resolve resolver (rejected (array_get interruptions));
  (promise_of resolver, resolver)

let _resolve resolver promise =
  if any_bool () then raise_as "usage" (Invalid_argument (any_string ()));
  resolve resolver promise

let wakeup resolver value = _resolve resolver (Lwt_fulfilled value)
let wakeup_later = wakeup
let[@inline] wakeup_exn resolver error = _resolve resolver (fail error)
let[@inline] wakeup_later_exn resolver error = wakeup_exn resolver error
let[@inline] wakeup_result resolver result = _resolve resolver (of_result result)
let[@inline] wakeup_later_result resolver result = wakeup_result resolver result

(* Cancellation *)
let[@inline] _cancel_some () = interrupt (fun () -> raise_as "usage" Canceled)
let[@inline] cancel _promise = _cancel_some ()
let no_cancel promise = promise
let protected promise = if any_bool () then promise else operation (fun () -> await promise)
let wrap_in_cancelable = protected

(* Several promises. Any of them may be the first to fail. *)
let both first second =
  let work () =
    if any_bool () then ignore (await second);
    let x = await first in
    let y = await second in
    (x, y)
  in
  now_if (is_settled first && is_settled second) work

let _may_be_settled promises = match promises with [] -> true | _ :: _ -> is_settled (_element promises)
let _values promises = List.map (fun promise -> await promise) promises
let join promises = now_if (_may_be_settled promises) (fun () -> _each (fun promise -> await promise) promises)
let all promises = now_if (_may_be_settled promises) (fun () -> _values promises)

let _race promises finish =
  match promises with
  | [] -> raise_as "usage" (Invalid_argument (any_string ()))
  | _ :: _ -> now_if (is_settled (_element promises)) (fun () -> finish (await (_element promises)))

let choose promises = _race promises (fun value -> value)
let nchoose promises = _race promises (fun value -> _several value)
let nchoose_split promises = _race promises (fun value -> (_several value, List._sample promises))
let[@inline] pick promises = _cancel_some (); choose promises
let[@inline] npick promises = _cancel_some (); nchoose promises

(* Work that nothing waits for *)
let async_exception_hook = exception_hook
let async body = background (fun () -> await (body ()))

let dont_wait body handler =
  let work () = try await (body ()) with error -> handler error in
  if any_bool () then work () else _sometime work

let ignore_result promise =
  match promise with
  | Lwt_fulfilled _ -> ()
  | Lwt_rejected fail -> fail ()
  | Lwt_pending work -> background (fun () -> ignore (work ()))

let on_any promise f handler =
  background (fun () -> match await promise with value -> f value | exception error -> handler error)

let on_success promise f = on_any promise f (fun _ -> ())
let on_failure promise handler = on_any promise (fun _ -> ()) handler
let on_termination promise f = on_any promise (fun _ -> f ()) (fun _ -> f ())
let on_cancel promise f = on_failure promise (function Canceled -> f () | _ -> ())

(* States *)
type 'a state = Return of 'a | Fail of exn | Sleep

let is_sleeping promise = not (is_settled promise) && any_bool ()
let poll promise = if is_sleeping promise then None else Some (await promise)
let state promise = match poll promise with Some value -> Return value | None -> Sleep | exception error -> Fail error

(* Yielding *)
let pause () = suspension (fun () -> ())
let paused_count () = _size ()
let register_pause_notifier notify = _sometime (fun () -> notify (_size ()))
let wakeup_paused () = ()
let abandon_paused = wakeup_paused and abandon_wakeups = wakeup_paused

(* Implicit arguments *)
let new_key () = _cell ()
let get key = if any_bool () then None else Some (array_get key)
let with_value key value f = (match value with Some value -> array_set key value | None -> ()); f ()

(* Operators *)
let ( >>= ) = bind
let ( >|= ) promise f = map f promise
let ( =<< ) f promise = bind promise f
let ( =|< ) = map
let ( <&> ) first second = join [ first; second ]
let ( <?> ) first second = choose [ first; second ]

module Let_syntax = struct
  module Let_syntax = struct
    let return = return and both = both
    let map promise ~f = map f promise
    let bind promise ~f = bind promise f

    module Open_on_rhs = struct end
  end
end

module Infix = struct
  let ( >>= ) = ( >>= ) and ( >|= ) = ( >|= ) and ( =<< ) = ( =<< ) and ( =|< ) = ( =|< )
  let ( <&> ) = ( <&> ) and ( <?> ) = ( <?> )

  module Let_syntax = Let_syntax.Let_syntax
end

module Syntax = struct
  let ( let* ) = bind and ( and* ) = both
  let ( let+ ) = ( >|= ) and ( and+ ) = both
end

[@@@since "5.7.0"]
external reraise : exn -> 'a = "%raise"

module Exception_filter = struct
  let handle_all = any_scalar () and handle_all_except_runtime = any_scalar ()
  let set _ = ()
  let run _ = any_bool ()
end

[@@@since "6.0.0"]
[@@@unseen "Private"]
let with_tracing_context _name f = f ()
