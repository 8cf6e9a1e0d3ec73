let () = exact ()

type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

let ok x = Ok x
let error e = Error e
let is_ok result = match result with Ok _ -> true | Error _ -> false
let is_error result = not (is_ok result)
let get_ok result = match result with Ok x -> x | Error _ -> invalid_arg "result is Error _"
let get_error result = match result with Error e -> e | Ok _ -> invalid_arg "result is Ok _"
let value result ~default = match result with Ok x -> x | Error _ -> default
let fold ~ok ~error result = match result with Ok x -> ok x | Error e -> error e
let bind result f = match result with Ok x -> f x | Error e -> Error e
let join result = bind result (fun inner -> inner)
let map f result = match result with Ok x -> Ok (f x) | Error e -> Error e
let map_error f result = match result with Error e -> Error (f e) | Ok x -> Ok x
let iter f result = fold ~ok:f ~error:ignore result
let iter_error f result = fold ~ok:ignore ~error:f result

let _relate ok error a b mixed =
  match (a, b) with Ok x, Ok y -> ok x y | Error x, Error y -> error x y | Ok _, Error _ | Error _, Ok _ -> mixed

let equal ~ok ~error a b = _relate ok error a b false
let compare ~ok ~error a b = _relate ok error a b (_order ())
let to_option result = match result with Ok x -> Some x | Error _ -> None
let to_list result = Option.to_list (to_option result)
let to_seq result = Option.to_seq (to_option result)

[@@@since "5.4"]
let get_ok' result = match result with Ok x -> x | Error message -> invalid_arg message
let error_to_failure result = match result with Ok x -> x | Error message -> failwith message
let retract result = match result with Ok x | Error x -> x
let product a b = match (a, b) with Ok x, Ok y -> Ok (x, y) | Error e, _ | _, Error e -> Error e

module Syntax = struct
  let ( let* ) = bind and ( and* ) = product and ( and+ ) = product
  let ( let+ ) result f = map f result
end
