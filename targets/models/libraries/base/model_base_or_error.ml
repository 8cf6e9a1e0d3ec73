include Model_base_result.Model_monad

let[@inline] is_ok result = Model_base_result.is_ok result
let[@inline] is_error result = Model_base_result.is_error result
let ok = Model_base_result.ok
let iter = Model_base_result.iter and iter_error = Model_base_result.iter_error
let ok_exn result = match result with Ok x -> x | Error error -> Model_base_error.raise error

(* Errors *)
let error ?here ?strict tag x convert = Error (Model_base_error.create ?here ?strict tag x convert)
let error_string _ = Error Model_base_error._plain
let error_s = error_string and unimplemented = error_string
let errorf text = Printf.ksprintf error_string text
let tag result ~tag:_ = match result with Ok x -> Ok x | Error _ -> Error Model_base_error._plain
let tag_s = tag

let tag_arg result tag x convert =
  Model_base_result.map_error result ~f:(fun error -> Model_base_error.tag_arg error tag x convert)

(* Exceptions *)
let of_exn ?backtrace error = Error (Model_base_error.of_exn ?backtrace error)
let of_exn_result ?backtrace result = match result with Ok x -> Ok x | Error error -> of_exn ?backtrace error

let try_with ?(backtrace = false) f =
  try Ok (f ()) with error -> if backtrace then of_exn ~backtrace:`Get error else of_exn error

let try_with_join ?backtrace f = join (try_with ?backtrace f)

(* Several results. Errors that are gathered no longer raise their own exceptions. *)
let map2 a b ~f = Model_base_result.combine a b ~ok:f ~err:(fun _ _ -> Model_base_error._plain)
let both a b = map2 a b ~f:(fun x y -> (x, y))
let combine_errors results = tag (Model_base_result.combine_errors results) ~tag:""
let combine_errors_unit results = ignore_m (combine_errors results)
let all results = _either (all results) (combine_errors results)
let all_unit results = ignore_m (all results)
let find_ok results = if any_bool () then error_string "" else Ok (_present (ok (_element results)))
let find_map_ok list ~f = find_ok (_gather (fun () -> f (_element list)))

module Let_syntax = struct
  include Monad_infix

  let return = return

  module Let_syntax = struct
    let return = return and bind = bind and map = map and both = both

    module Open_on_rhs = struct end
  end
end

let sexp_of_t convert result = Model_base_result.sexp_of_t convert Model_base_error.sexp_of_t result

[@@@unseen "compare equal hash_fold_t t_of_sexp t_sexp_grammar <*> <* *> apply map3 Applicative_infix invariant"]
[@@@unseen "tag_s_lazy filter_ok_at_least_one"]

[@@@since "0.17"]
let of_option = Model_base_result.of_option
