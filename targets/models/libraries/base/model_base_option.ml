include Model_base_monad.Derive (struct
  type ('a, 'e) t = 'a option
  let return x = Some x
  let bind option ~f = match option with Some x -> f x | None -> None
  let map option ~f = match option with Some x -> Some (f x) | None -> None
end)

let[@inline] is_some option = ne option None
let[@inline] is_none option = eq option None

(* Creation *)
let some x = Some x
let some_if condition x = if condition then Some x else None
let first_some a b = match a with Some _ -> a | None -> b
let try_with f = try Some (f ()) with _ -> None
let try_with_join f = try f () with _ -> None

(* The value *)
let value option ~default = match option with Some x -> x | None -> default
let value_map option ~default ~f = match option with Some x -> f x | None -> default
let value_or_thunk option ~default = match option with Some x -> x | None -> default ()

let value_exn ?here:_ ?error ?message option =
  match option with
  | Some x -> x
  | None -> (
      match (error, message) with
      | Some error, None -> Model_base_error.raise (_either error Model_base_error._plain)
      | _ -> Model_base_error._fail ())

(* Traversals *)
let iter option ~f = value_map option ~default:() ~f
let fold option ~init ~f = match option with Some x -> f init x | None -> init
let exists option ~f = value_map option ~default:false ~f
let for_all option ~f = value_map option ~default:true ~f
let mem option x ~equal = match option with Some y -> equal x y | None -> false
let filter option ~f = match option with Some x when f x -> option | _ -> None
let find = filter and find_map = bind
let length option = if is_some option then 1 else 0
let to_list option = match option with Some x -> [ x ] | None -> []
let to_array option = Array.of_list (to_list option)
let call x ~f = match f with Some f -> f x | None -> ()

(* Two options *)
let map2 a b ~f = match (a, b) with Some x, Some y -> Some (f x y) | _ -> None
let both a b = map2 a b ~f:(fun x y -> (x, y))
let apply f x = map2 f x ~f:(fun f x -> f x)
let ( <*> ) = apply
let merge a b ~f = match (a, b) with Some x, Some y -> Some (f x y) | Some _, None -> a | None, _ -> b
let equal = Option.equal and compare = Option.compare
let sexp_of_t = Model_sexp_conv.sexp_of_option and t_of_sexp = Model_sexp_conv.option_of_sexp
let hash_fold_t f state option = fold option ~init:state ~f

[@@@unseen "t_sexp_grammar invariant <* *> map3 Applicative_infix is_empty fold_result fold_until min_elt"]
[@@@unseen "max_elt count sum"]
