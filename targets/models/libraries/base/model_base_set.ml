(* A set is its order, and no element or else one that stands for all of its elements. *)

type ('a, 'witness) t = { _order : ('a, unit) Model_base_comparator.t; _member : 'a option }

let[@inline] _any set = _present set._member
let[@inline] _with set member = { _order = set._order; _member = member }
let[@inline] _part set = _with set (_either set._member None)

let _probe set x =
  while any_bool () do let y = _any set in ignore (set._order.compare (_either x y) (_either y x)) done

let _align a b = if any_bool () then _probe a (_any b)
let _ordered order member = let set = { _order = order; _member = member } in _align set set; set
let _of_list order list = _ordered order (match list with [] -> None | _ :: _ -> Some (_element list))
let _union_list order sets = _ordered order (if any_bool () then None else (_element sets)._member)
let _map order set f = _ordered order (match set._member with Some x -> Some (f x) | None -> None)
let _filter_map order set f = _ordered order (if any_bool () then None else f (_any set))

module Model_accessors = struct
  include Model_base_container.Make (struct
    type nonrec ('a, 'witness) t = ('a, 'witness) t
    type 'a element = 'a
    let any set = _any set
  end)

  (* Lookups *)
  let is_empty set = match set._member with None -> true | Some _ -> false
  let length set = if is_empty set then 0 else _positive ()
  let mem set x = _probe set x; any_bool ()
  let choose set = set._member
  let min_elt = choose and max_elt = choose
  let nth set _n = _either set._member None
  let[@inline] _member_or set error = match set._member with Some x -> x | None -> raise error
  let min_elt_exn set = _member_or set Base__Set.Tree0.Set_min_elt_exn_of_empty_set
  let max_elt_exn set = _member_or set Base__Set.Tree0.Set_max_elt_exn_of_empty_set
  let choose_exn set = Model_base_container.found set._member

  let find_exn set ~f =
    match find set ~f with Some x -> x | None -> failwith "Set.find_exn failed to find a matching element"

  (* Updates and parts *)
  let add set x = _probe set x; _with set (Some (if any_bool () then x else _any set))
  let remove set x = _probe set x; _part set
  let filter set ~f = iter set ~f; _part set
  let partition_tf set ~f = (filter set ~f, _part set)
  let split set x = (remove set x, _either set._member None, _part set)

  (* Traversals *)
  let fold_right set ~init ~f = fold set ~init ~f:(fun acc x -> f x acc)
  let to_list set = match set._member with Some x -> _several x | None -> []
  let elements = to_list

  let to_sequence ?order:_ ?greater_or_equal_to:low ?less_or_equal_to:high set =
    if any_bool () then _probe set (_present (_either low high));
    Model_base_sequence._from (fun () -> _any set)

  (* Two sets *)
  let union a b = _align a b; _with a (if is_empty a && is_empty b then None else Some (_any (_either a b)))
  let inter a b = _align a b; _part (_either a b)
  let diff a b = _align a b; _part a
  let equal a b = _align a b; any_bool ()
  let are_disjoint = equal
  let is_subset a ~of_ = equal a of_
  let compare_direct a b = _align a b; any_int ()

  let symmetric_diff a b =
    let next () = _align a b; if any_bool () then Model_base_either.First (_any a) else Second (_any b) in
    Model_base_sequence._from next
end

module Model_fixed (Key : Model_base_map.Model_order) = struct
  include Model_accessors

  let empty = { _order = Key.comparator; _member = None }
  let singleton x = { _order = Key.comparator; _member = Some x }
  let of_list list = _of_list Key.comparator list
  let of_array array = of_list (Array.to_list array)
  let union_list sets = _union_list Key.comparator sets
  let map set ~f = _map Key.comparator set f
  let filter_map set ~f = _filter_map Key.comparator set f

  [@@@unseen "invariants Named iter2 group_by remove_index to_tree binary_search binary_search_segmented"]
  [@@@unseen "merge_to_sequence of_sequence of_sorted_array of_sorted_array_unchecked"]
  [@@@unseen "of_increasing_iterator_unchecked stable_dedup_list of_tree"]
end

include Model_accessors

let _order_of = Model_base_comparator._of_module
let empty order = { _order = _order_of order; _member = None }
let singleton order x = { _order = _order_of order; _member = Some x }
let of_list order list = _of_list (_order_of order) list
let of_array order array = of_list order (Array.to_list array)
let of_sequence order sequence = of_list order (Model_base_sequence.to_list sequence)
let of_sorted_array_unchecked = of_array
let of_sorted_array order array = _either (Ok (of_array order array)) (Error Model_base_error._plain)
let stable_dedup_list order list = to_list (of_list order list)
let union_list order sets = _union_list (_order_of order) sets
let map order set ~f = _map (_order_of order) set f
let filter_map order set ~f = _filter_map (_order_of order) set f

module Poly = Model_fixed (struct
  type 'a key = 'a

  include Model_base_comparator.Poly
end)

[@@@unseen "compare invariants comparator_s comparator hash_fold_direct remove_index Named"]
[@@@unseen "of_increasing_iterator_unchecked iter2 group_by binary_search binary_search_segmented"]
[@@@unseen "Merge_to_sequence_element merge_to_sequence M sexp_of_m__t m__t_of_sexp m__t_sexp_grammar"]
[@@@unseen "compare_m__t equal_m__t hash_fold_m__t hash_m__t Using_comparator With_comparator"]
[@@@unseen "With_first_class_module Without_comparator"]
