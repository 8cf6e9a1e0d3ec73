open Model_lwt

let return value = Lwt_fulfilled (Ok value)
let fail error = Lwt_fulfilled (Error error)
let lift result = Lwt_fulfilled result
let ok promise = Lwt.map (fun value -> Ok value) promise
let error promise = Lwt.map (fun error -> Error error) promise

(* This takes a promise up to 5.6, and a function that makes one since. Only the reading that fits yields anything. *)
let catch body =
  let promise () = if any_bool () then _cast body else _cast body () in
  Lwt.try_bind promise return fail

let[@inline] get_exn promise = Lwt.bind promise (fun result -> Lwt.of_result result)

(* Callbacks *)
let map f promise = Lwt.map (function Ok value -> Ok (f value) | Error error -> Error error) promise
let map_error f promise = Lwt.map (function Ok value -> Ok value | Error error -> Error (f error)) promise
let bind promise f = Lwt.bind promise (function Ok value -> f value | Error error -> fail error)
let bind_error promise f = Lwt.bind promise (function Ok value -> return value | Error error -> f error)
let bind_lwt promise f = bind promise (fun value -> ok (f value))
let bind_lwt_error promise f = bind_error promise (fun reason -> error (f reason))
let bind_result promise f = Lwt.map (function Ok value -> f value | Error error -> Error error) promise
let iter f promise = Lwt.bind promise (function Ok value -> f value | Error _ -> Lwt.return_unit)
let iter_error f promise = Lwt.bind promise (function Ok _ -> Lwt.return_unit | Error error -> f error)
let map_err = map_error and bind_lwt_err = bind_lwt_error

let both first second =
  let merge = function
    | Ok x, Ok y -> Ok (x, y)
    | Error error, Ok _ | Ok _, Error error -> Error error
    | Error one, Error other -> Error (_either one other)
  in
  Lwt.map merge (Lwt.both first second)

(* Operators *)
let ( >>= ) = bind
let ( >|= ) promise f = map f promise

module Infix = struct
  let ( >>= ) = ( >>= ) and ( >|= ) = ( >|= )
end

module Let_syntax = struct
  module Let_syntax = struct
    let return = return and both = both
    let map promise ~f = map f promise
    let bind promise ~f = bind promise f

    module Open_on_rhs = struct end
  end
end

module Syntax = struct
  let ( let* ) = bind and ( and* ) = both
  let ( let+ ) = ( >|= ) and ( and+ ) = both
end
