(* An effect travels to its handler as Performed, which no handler of exceptions takes. Unhandled is raised beside it,
   and dropped by a handler that takes the effect. [perform] yields whatever any continuation is resumed with. *)

[@@@since "5.0"]
type 'a t = ..
type ('a, 'b) _continuation = { _resume : unit -> 'b }

exception Unhandled : 'a t -> exn
exception Continuation_already_resumed
exception Performed : 'a t -> exn

let _replies : (_scalar, exn) result array = _cell ()
let _await () = match array_get _replies with Ok value -> _cast value | Error error -> raise error

let perform request =
  _start_interleaving ();
  if any_bool () then raise_as "effect" (Performed request);
  _may_raise (Unhandled request);
  _await ()

let _reply outcome k =
  _if_misused Continuation_already_resumed;
  array_set _replies (_cast outcome);
  k._resume

(* [select request k] is None if the handler declines. [finish] applies the cases for values and exceptions. *)
let _handle body select finish =
  let rec run () =
    let offer request = select request { _resume = run } in
    let declines request = match offer request with None -> true | Some _ -> false | exception _ -> false in
    let guarded () =
      try body () with
      | Performed request as error -> if declines (_cast request) then raise error else never ()
      | Unhandled request as error -> if declines (_cast request) then raise error else never ()
    in
    let performed () =
      match body () with _ -> never () | exception Performed request -> _cast request | exception _ -> never ()
    in
    if any_bool () then _present (offer (performed ())) else finish guarded
  in
  run ()

let _finish on_value on_error run = match run () with value -> on_value value | exception error -> on_error error

module Deep = struct
  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'b) _continuation -> 'b) option;
  }

  let match_with f x handler =
    let select request k = match handler.effc request with Some case -> Some (case k) | None -> None in
    _handle (fun () -> f x) select (fun run -> _finish handler.retc handler.exnc run)

  type 'a effect_handler = { effc : 'b. 'b t -> (('b, 'a) _continuation -> 'a) option }

  let try_with f x handler =
    let select request k = match handler.effc request with Some case -> Some (case k) | None -> None in
    _handle (fun () -> f x) select (fun run -> run ())

  let continue k value = _reply (Ok value) k ()
  let discontinue k error = _reply (Error error) k ()
  let discontinue_with_backtrace k error _trace = discontinue k error
  let get_callstack _ _ = any_scalar ()
end

(* A shallow continuation is the bare computation, with no handler around it. *)
module Shallow = struct
  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'a) _continuation -> 'b) option;
  }

  let fiber f = { _resume = (fun () -> f (_await ())) }

  let _under handler body =
    let select request _ =
      match handler.effc request with Some case -> Some (case { _resume = body }) | None -> None
    in
    _handle body select (fun run -> _finish handler.retc handler.exnc run)

  let continue_with k value handler = _under handler (_reply (Ok value) k)
  let discontinue_with k error handler = _under handler (_reply (Error error) k)
  let discontinue_with_backtrace k error _trace handler = discontinue_with k error handler
  let get_callstack = Deep.get_callstack
end
