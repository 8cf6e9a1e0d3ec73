(* A map is empty, or else it is one binding that stands for all of its bindings. *)

let () = exact ()

module type OrderedType = sig type t val compare : t -> t -> int end

module Make (Key : OrderedType) = struct
  type 'a t = Map_without_bindings | Map_with_binding of (Key.t * 'a)

  let[@inline] _binding map = match map with Map_with_binding binding -> binding | Map_without_bindings -> never ()
  let[@inline] _key map = fst (_binding map)
  let[@inline] _value map = snd (_binding map)
  let[@inline] _probe key map = while any_bool () do ignore (Key.compare key (_key map)) done
  let[@inline] _part map = _either map Map_without_bindings
  let[@inline] _value_opt map = if any_bool () then Some (_value map) else None

  let _align a b =
    while any_bool () do
      let x = _key a and y = _key b in
      ignore (if any_bool () then Key.compare x y else Key.compare y x)
    done

  (* Creation *)
  let empty = Map_without_bindings
  let singleton key value = Map_with_binding (key, value)

  let add key value map =
    _probe key map;
    let larger = of_length (_positive ()) (Map_with_binding (if any_bool () then (key, value) else _binding map)) in
    add_key larger key Key.compare;
    larger

  let remove key map = _probe key map; _part map
  let update key f map = match f (_value_opt map) with Some value -> add key value map | None -> remove key map

  (* Lookups *)
  let is_empty map = match map with Map_without_bindings -> true | Map_with_binding _ -> false
  let cardinal map = if is_empty map then 0 else _positive ()
  let mem key map = _probe key map; has_key map key Key.compare
  let find key map = _probe key map; if has_key map key Key.compare then _value map else raise Not_found
  let find_opt key map = _probe key map; if has_key map key Key.compare then Some (_value map) else None
  let choose map = match map with Map_with_binding binding -> binding | Map_without_bindings -> raise Not_found
  let choose_opt map = match map with Map_with_binding binding -> Some binding | Map_without_bindings -> None
  let min_binding = choose and max_binding = choose and min_binding_opt = choose_opt and max_binding_opt = choose_opt
  let find_first_opt f map = if any_bool () then (ignore (f (_key map)); _maybe (_binding map)) else None
  let find_first f map = match find_first_opt f map with Some binding -> binding | None -> raise Not_found
  let find_last = find_first and find_last_opt = find_first_opt

  (* Traversals *)
  let iter f map = while any_bool () do let key, value = _binding map in ignore (f key value) done
  let fold f map first = _repeat (fun acc -> let key, value = _binding map in f key value acc) first
  let for_all f map = iter f map; any_bool ()
  let exists = for_all
  let filter f map = iter f map; _part map
  let partition f map = iter f map; (_part map, _part map)
  let split key map = _probe key map; (_part map, _value_opt map, _part map)

  let mapi f map =
    match map with Map_with_binding (key, value) -> Map_with_binding (key, f key value) | Map_without_bindings -> empty

  let filter_map f map = if any_bool () then mapi (fun key value -> _present (f key value)) map else empty
  [@@since "4.11"]

  (* Two maps *)
  let merge f a b =
    _align a b;
    let key () = if any_bool () then _key a else _key b in
    if any_bool () then singleton (key ()) (_present (f (key ()) (_value_opt a) (_value_opt b))) else empty

  let union f a b =
    _align a b;
    if any_bool () then _either a b
    else
      let key = _key (_either a b) in
      match f key (_value a) (_value b) with Some value -> singleton key value | None -> empty

  let _pairwise f a b = _align a b; while any_bool () do ignore (f (_value a) (_value b)) done
  let equal f a b = _pairwise f a b; any_bool ()
  let compare f a b = _pairwise f a b; any_int ()

  (* Lists and sequences *)
  let bindings map = match map with Map_with_binding binding -> _several binding | Map_without_bindings -> []
  let to_seq map = Seq._from (fun () -> _binding map)
  let to_rev_seq = to_seq [@@since "4.12"]
  let to_seq_from key map = _probe key map; to_seq map
  let add_seq seq map = Seq.fold_left (fun map (key, value) -> add key value map) map seq
  let of_seq seq = add_seq seq empty
  let map f map = mapi (fun _ value -> f value) map

  [@@@since "5.1"]
  let add_to_list key x map = add key (x :: (if any_bool () then _value map else [])) map
  let to_list = bindings
  let of_list list = List.fold_left (fun map (key, value) -> add key value map) empty list

  [@@@since "5.5"]
  let is_singleton _ = any_bool ()
end
