(* Astring and Fpath extend the standard sets and maps in the same way: lookups give options, and the [get_]
   functions raise [Invalid_argument]. Both have strings as keys. *)

module Model_key = struct
  type t = string
  let compare _ _ = _order ()
end

let[@inline] _get found = match found with Some x -> x | None -> invalid_arg (any_string ())

module Set = struct
  include Set.Make (Model_key)

  let min_elt = choose_opt and max_elt = choose_opt and choose = choose_opt and find = find_opt
  let get_any_elt set = _get (choose_opt set)
  let get_min_elt = get_any_elt and get_max_elt = get_any_elt
  let get x set = _get (find_opt x set)
  let pp ?sep print ppf set = iter (fun x -> Format._separate sep ppf; print ppf x) set
  let dump ppf _ = Format._run ppf
end

module Map = struct
  include Map.Make (Model_key)

  let min_binding = choose_opt and max_binding = choose_opt and choose = choose_opt and find = find_opt
  let get_any_binding map = _get (choose_opt map)
  let get_min_binding = get_any_binding and get_max_binding = get_any_binding
  let get key map = _get (find_opt key map)
  let dom map = match choose_opt map with Some (key, _) -> Set.singleton key | None -> Set.empty
  let of_list bindings = of_list bindings
  let pp ?sep print ppf map = iter (fun key value -> Format._separate sep ppf; print ppf (key, value)) map
  let dump print ppf map = Format._run ppf; iter (fun _ value -> print ppf value) map
end
