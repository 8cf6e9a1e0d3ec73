type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

module Model_monad = Model_base_monad.Derive (struct
  type ('a, 'e) t = ('a, 'e) result
  let return x = Ok x
  let bind result ~f = match result with Ok x -> f x | Error error -> Error error
  let map result ~f = match result with Ok x -> Ok (f x) | Error error -> Error error
end)

include Model_monad

module Export = struct
  type ('a, 'e) _result = ('a, 'e) result = Ok of 'a | Error of 'e

  let[@inline] is_ok result = match result with Ok _ -> true | Error _ -> false
  let[@inline] is_error result = match result with Ok _ -> false | Error _ -> true
end

let[@inline] is_ok result = Export.is_ok result
let[@inline] is_error result = Export.is_error result

(* Creation *)
let fail error = Error error
let failf text = Printf.ksprintf fail text
let of_option option ~error = match option with Some x -> Ok x | None -> Error error
let ok_if_true condition ~error = if condition then Ok () else Error error
let try_with f = try Ok (f ()) with error -> Error error

(* The value *)
let ok result = match result with Ok x -> Some x | Error _ -> None
let error result = match result with Ok _ -> None | Error error -> Some error
let ok_exn result = match result with Ok x -> x | Error error -> raise error
let ok_or_failwith result = match result with Ok x -> x | Error message -> failwith message
let to_either result = match result with Ok x -> Model_base_either.First x | Error error -> Second error
let of_either either = match either with Model_base_either.First x -> Ok x | Second error -> Error error

(* Traversals *)
let iter result ~f = match result with Ok x -> f x | Error _ -> ()
let iter_error result ~f = match result with Ok _ -> () | Error error -> f error
let map_error result ~f = match result with Ok x -> Ok x | Error error -> Error (f error)

let combine a b ~ok ~err =
  match (a, b) with
  | Ok x, Ok y -> Ok (ok x y)
  | Error first, Error second -> Error (err first second)
  | Error error, Ok _ | Ok _, Error error -> Error error

let combine_errors results =
  if any_bool () then Ok (List.filter_map ok results) else Error (_several (_present (error (_element results))))

let combine_errors_unit results = ignore_m (combine_errors results)
let equal ok error a b = Result.equal ~ok ~error a b
let compare ok error a b = Result.compare ~ok ~error a b

let sexp_of_t ok error result =
  Sexplib0__Sexp.List [ Atom (any_string ()); (match result with Ok x -> ok x | Error e -> error e) ]

[@@@unseen "t_of_sexp t_sexp_grammar hash_fold_t Error invariant ok_fst"]
