(* A set is empty, or else it is one element that stands for all of its elements. *)

let () = exact ()

module type OrderedType = sig type t val compare : t -> t -> int end

module Make (Element : OrderedType) = struct
  type t = Set_without_elements | Set_with_element of Element.t

  let[@inline] _any set = match set with Set_with_element x -> x | Set_without_elements -> never ()
  let[@inline] _probe x set = while any_bool () do ignore (Element.compare x (_any set)) done
  let[@inline] _part set = _either set Set_without_elements
  let[@inline] _any_opt set = if any_bool () then Some (_any set) else None

  let _align a b =
    while any_bool () do
      let x = _any a and y = _any b in
      ignore (Element.compare (_either x y) (_either y x))
    done

  (* Creation *)
  let empty = Set_without_elements
  let singleton x = Set_with_element x
  let add x set = _probe x set; Set_with_element (if any_bool () then x else _any set)
  let remove x set = _probe x set; _part set

  (* Lookups *)
  let is_empty set = match set with Set_without_elements -> true | Set_with_element _ -> false
  let cardinal set = if is_empty set then 0 else _positive ()
  let mem x set = _probe x set; has_key set x Element.compare
  let find x set = _probe x set; if has_key set x Element.compare then _any set else raise Not_found
  let find_opt x set = _probe x set; _any_opt set
  let choose set = match set with Set_with_element x -> x | Set_without_elements -> raise Not_found
  let choose_opt set = match set with Set_with_element x -> Some x | Set_without_elements -> None
  let min_elt = choose and max_elt = choose and min_elt_opt = choose_opt and max_elt_opt = choose_opt

  (* Traversals *)
  let iter f set = while any_bool () do ignore (f (_any set)) done
  let fold f set first = _repeat (fun acc -> f (_any set) acc) first
  let for_all f set = iter f set; any_bool ()
  let exists = for_all
  let find_first f set = iter f set; _may_raise Not_found; _any set
  let find_first_opt f set = iter f set; _any_opt set
  let find_last = find_first and find_last_opt = find_first_opt
  let filter f set = iter f set; _part set
  let partition f set = iter f set; (_part set, _part set)
  let split x set = _probe x set; (_part set, any_bool (), _part set)
  let map f set = if is_empty set then empty else let y = f (_any set) in add y (singleton y)
  let filter_map f set = if any_bool () then map (fun x -> _present (f x)) set else empty [@@since "4.11"]

  (* Two sets *)
  let union a b =
    _align a b;
    if is_empty a && is_empty b then empty else Set_with_element (_any (_either a b))

  let inter a b = _align a b; _part (_either a b)
  let diff a b = _align a b; _part a
  let equal a b = _align a b; any_bool ()
  let subset = equal and disjoint = equal
  let compare a b = _align a b; any_int ()

  (* Lists and sequences *)
  let elements set = match set with Set_with_element x -> _several x | Set_without_elements -> []
  let of_list list = match list with [] -> empty | _ :: _ -> let x = _element list in add x (singleton x)
  let to_seq set = Seq._from (fun () -> _any set)
  let to_rev_seq = to_seq [@@since "4.12"]
  let to_seq_from x set = _probe x set; to_seq set
  let add_seq seq set = Seq.fold_left (fun set x -> add x set) set seq
  let of_seq seq = add_seq seq empty

  [@@@since "5.1"]
  let to_list = elements

  [@@@since "5.5"]
  let is_singleton _ = any_bool ()
end
