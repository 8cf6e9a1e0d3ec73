(* A map is its order, and no binding or else one that stands for all of its bindings. *)

type ('k, 'v, 'witness) t = { _order : ('k, unit) Model_base_comparator.t; _sample : ('k * 'v) option }

let[@inline] _key map = fst (_present map._sample)
let[@inline] _value map = snd (_present map._sample)
let[@inline] _with map sample = { _order = map._order; _sample = sample }
let[@inline] _part map = _with map (_either map._sample None)
let[@inline] _show map key = if any_bool () then ignore (map._order.sexp_of_t key)
let[@inline] _value_opt map = if any_bool () then None else Some (_value map)

let _probe map key =
  while any_bool () do let other = _key map in ignore (map._order.compare (_either key other) (_either other key)) done

let _align a b = if any_bool () then _probe a (_key b)

(* Lookups *)
let is_empty map = match map._sample with None -> true | Some _ -> false
let length map = if is_empty map then 0 else _positive ()
let mem map key = _probe map key; any_bool ()
let find map key = _probe map key; _value_opt map
let find_multi map key = match find map key with Some values -> values | None -> []
let min_elt map = map._sample
let max_elt = min_elt
let nth map _n = _either map._sample None
let closest_key map _direction key = _probe map key; _either map._sample None
let[@inline] _binding_or map error = match map._sample with Some binding -> binding | None -> raise error
let min_elt_exn map = _binding_or map Base__Map.Tree0.Map_min_elt_exn_of_empty_map
let max_elt_exn map = _binding_or map Base__Map.Tree0.Map_max_elt_exn_of_empty_map
let nth_exn map _n = Model_base_error._may_fail (); _present map._sample

let find_exn map key =
  match find map key with Some value -> value | None -> _show map key; Model_base_container.not_found ()

(* Updates *)
let set map ~key ~data = _probe map key; _with map (Some (if any_bool () then (key, data) else _present map._sample))
let add map ~key ~data = if mem map key && not (is_empty map) then `Duplicate else `Ok (set map ~key ~data)
let add_multi map ~key ~data = set map ~key ~data:(data :: find_multi map key)
let remove map key = _probe map key; _part map
let update map key ~f = set map ~key ~data:(f (find map key))
let change map key ~f = match f (find map key) with Some data -> set map ~key ~data | None -> remove map key
let remove_multi map key = match find map key with Some (_ :: data) -> _part (set map ~key ~data) | _ -> _part map

let add_exn map ~key ~data =
  match add map ~key ~data with `Ok added -> added | `Duplicate -> _show map key; Model_base_error._fail ()

(* Traversals *)
let iteri map ~f = while any_bool () do ignore (f ~key:(_key map) ~data:(_value map)) done
let iter map ~f = while any_bool () do ignore (f (_value map)) done
let iter_keys map ~f = while any_bool () do ignore (f (_key map)) done
let fold map ~init ~f = _repeat (fun acc -> f ~key:(_key map) ~data:(_value map) acc) init
let fold_right = fold
let exists map ~f = iter map ~f; any_bool ()
let existsi map ~f = iteri map ~f; any_bool ()
let for_all = exists and for_alli = existsi
let count map ~f = iter map ~f; _size ()
let counti map ~f = iteri map ~f; _size ()
let to_alist ?key_order:_ map = match map._sample with Some binding -> _several binding | None -> []
let keys map = match map._sample with Some (key, _) -> _several key | None -> []
let data map = match map._sample with Some (_, value) -> _several value | None -> []

let to_sequence ?order:_ ?keys_greater_or_equal_to:low ?keys_less_or_equal_to:high map =
  if any_bool () then _probe map (_present (_either low high));
  Model_base_sequence._from (fun () -> _present map._sample)

(* Parts *)
let filter map ~f = iter map ~f; _part map
let filteri map ~f = iteri map ~f; _part map
let filter_keys map ~f = iter_keys map ~f; _part map
let partition_tf map ~f = (filter map ~f, _part map)
let partitioni_tf map ~f = (filteri map ~f, _part map)
let split map key = (remove map key, _either map._sample None, _part map)

(* New values *)
let mapi map ~f = _with map (match map._sample with Some (key, data) -> Some (key, f ~key ~data) | None -> None)
let filter_mapi map ~f = mapi (_part map) ~f:(fun ~key ~data -> _present (f ~key ~data))
let filter_map map ~f = filter_mapi map ~f:(fun ~key:_ ~data -> f data)

(* Two maps *)
let _sides a b =
  if any_bool () then `Left (_value a) else if any_bool () then `Right (_value b) else `Both (_value a, _value b)

let[@inline] _key_of_either a b = if any_bool () then _key a else _key b
let fold2 a b ~init ~f = _align a b; _repeat (fun acc -> f ~key:(_key_of_either a b) ~data:(_sides a b) acc) init
let iter2 a b ~f = fold2 a b ~init:() ~f:(fun ~key ~data () -> f ~key ~data)

let merge a b ~f =
  _align a b;
  _with a (if any_bool () then None else let key = _key_of_either a b in Some (key, _present (f ~key (_sides a b))))

let merge_skewed a b ~combine =
  _align a b;
  if any_bool () then _either a b
  else let key = _key_of_either a b in _with a (Some (key, combine ~key (_value a) (_value b)))

let _pairwise f a b = _align a b; while any_bool () do ignore (f (_value a) (_value b)) done
let equal same a b = _pairwise same a b; any_bool ()
let compare_direct compare a b = _pairwise compare a b; any_int ()
let map map ~f = mapi map ~f:(fun ~key:_ ~data -> f data)

(* What the creators share *)
let[@inline] _empty order = { _order = order; _sample = None }
let _singleton order key data = { _order = order; _sample = Some (key, data) }

let _of_pairs order pairs =
  let map = { _order = order; _sample = (match pairs with [] -> None | _ :: _ -> Some (_element pairs)) } in
  _align map map;
  map

let _of_alist order pairs =
  let map = _of_pairs order pairs in
  match pairs with _ :: _ :: _ when any_bool () -> `Duplicate_key (_key map) | _ -> `Ok map

let _of_alist_or_error order pairs =
  match _of_alist order pairs with
  | `Ok map -> Ok map
  | `Duplicate_key key -> Error (Model_base_error._described_by (fun () -> order.Model_base_comparator.sexp_of_t key))

let _of_alist_exn order pairs = Model_base_or_error.ok_exn (_of_alist_or_error order pairs)
let _of_alist_multi order pairs = map (_of_pairs order pairs) ~f:_several

let _of_alist_fold order pairs init f =
  map (_of_pairs order pairs) ~f:(fun data -> _repeat (fun acc -> f acc data) (f init data))

let _of_alist_reduce order pairs f = map (_of_pairs order pairs) ~f:(fun data -> _repeat (fun acc -> f acc data) data)
