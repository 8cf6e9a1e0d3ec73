open Model_base_container

include Indexed (struct
  type ('a, 'witness) t = 'a list
  type 'a element = 'a
  let any list = _element list
end)

include Model_base_monad.Derive (struct
  type ('a, 'e) t = 'a list
  let return x = [ x ]
  let bind list ~f = List.concat_map f list
  let map list ~f = List.map f list
end)

include Model_base_list_pairs

module Assoc = Model_base_list_assoc
module Infix = struct let ( @ ) = ( @ ) end

(* Shape *)
let length = List.length
let[@inline] is_empty list = eq list []
let cons = List.cons and rev = List.rev and append = List.append and rev_append = List.rev_append
let concat = List.concat and concat_no_order = List.concat and unordered_append = List.rev_append
let of_list list = list
let to_list list = list
let to_array = Array.of_list
let init n ~f = if lt n 0 then _out_of_range (any_string ()) else List.init n f
let intersperse list ~sep = match list with [] -> [] | _ :: _ -> _several (_either (_element list) sep)
let cartesian_product a b = _gather (fun () -> (_element a, _element b))
let transpose rows = _maybe (_gather (fun () -> _several (_element (_element rows))))

let transpose_exn rows =
  match transpose rows with
  | Some columns -> columns
  | None -> raise_as "bounds" Base__List.Transpose_got_lists_of_different_lengths

let permute ?random_state:_ list = List._shuffle list

let range ?stride ?start:_ ?stop:_ first last =
  match stride with
  | None -> _gather (fun () -> between first last)
  | Some 0 -> _out_of_range "List.range: stride must be non-zero"
  | Some _ -> _gather any_int

(* Elements *)
let hd list = match list with x :: _ -> Some x | [] -> None
let tl list = match list with _ :: rest -> Some rest | [] -> None
let hd_exn = List.hd and tl_exn = List.tl
let last list = match list with _ :: _ -> Some (_element list) | [] -> None
let last_exn list = match list with _ :: _ -> _element list | [] -> invalid_arg "List.last"
let nth list _n = if any_bool () then None else Some (_element list)
let random_element ?random_state:_ list = last list

let nth_exn list n =
  match list with
  | x :: _ when eq n 0 -> x
  | _ -> if any_bool () then invalid_arg (any_string ()) else _element list

let random_element_exn ?random_state:_ list =
  match list with _ :: _ -> _element list | [] -> failwith "List.random_element_exn: empty list"

(* Parts *)
let take list _n = List._sample list
let drop = take
let split_n list n = let part = take list n in (part, part)
let sub list ~pos:_ ~len:_ = _maybe_out_of_range "List.sub"; List._sample list
let drop_last list = match list with _ :: _ -> Some (List._sample list) | [] -> None
let drop_last_exn list = match list with _ :: _ -> List._sample list | [] -> failwith "List.drop_last_exn: empty list"
let[@inline] _groups list = match list with [] -> [] | _ :: _ -> _several (_several (_element list))
let chunks_of list ~length = if le length 0 then _out_of_range (any_string ()) else _groups list
let group list ~break = _pairwise list break; _groups list
let groupi list ~break = group list ~break:(fun a b -> break (_size ()) a b)

(* Traversals *)
let fold_left = fold
let fold_right list ~f ~init = List.fold_right f list init
let mapi list ~f = List.mapi f list
let rev_map list ~f = List.rev_map f list
let rev_mapi list ~f = List._shuffle (List.mapi f list)
let rev_map_append list rest ~f = List.rev_map f list @ rest
let concat_map list ~f = List.concat_map f list
let concat_mapi list ~f = List.concat_map (fun x -> f (_size ()) x) list
let fold_map list ~init ~f = List.fold_left_map f init list
let fold_mapi list ~init ~f = fold_map list ~init ~f:(fun acc x -> f (_size ()) acc x)
let folding_map list ~init ~f = snd (fold_map list ~init ~f)
let folding_mapi list ~init ~f = snd (fold_mapi list ~init ~f)
let reduce list ~f = match list with x :: rest -> Some (List.fold_left f x rest) | [] -> None
let reduce_exn list ~f = match reduce list ~f with Some x -> x | None -> invalid_arg "List.reduce_exn"

let reduce_balanced list ~f =
  match list with [] -> None | _ :: _ -> Some (_repeat (fun acc -> f acc acc) (_element list))

let reduce_balanced_exn list ~f =
  match reduce_balanced list ~f with Some x -> x | None -> invalid_arg "List.reduce_balanced_exn"

(* Searching *)
let mem list x ~equal = _search list x equal
let find_exn list ~f = found (find list ~f)
let findi_exn list ~f = found (findi list ~f)
let find_map_exn list ~f = found (find_map list ~f)
let find_mapi_exn list ~f = found (find_mapi list ~f)
let min_elt list ~compare = _pairwise list compare; last list
let max_elt = min_elt

(* Filtering *)
let filter list ~f = List.filter f list
let rev_filter = filter and take_while = filter and drop_while = filter
let filteri list ~f = List.filteri f list
let filter_map list ~f = List.filter_map f list
let filter_mapi list ~f = List.filter_map (fun x -> f (_size ()) x) list
let rev_filter_map = filter_map and rev_filter_mapi = filter_mapi
let filter_opt options = _gather (fun () -> _present (_element options))
let partition_tf list ~f = List.partition f list
let split_while = partition_tf

let partition_map list ~f =
  let side x = match f x with Model_base_either.First y -> Either.Left y | Second y -> Either.Right y in
  List.partition_map side list

let partition_result results =
  List.partition_map (function Ok x -> Either.Left x | Error error -> Either.Right error) results

(* Order and duplicates *)
let sort list ~compare = List.sort compare list
let stable_sort = sort and dedup_and_sort = sort
let sort_and_group list ~compare = _pairwise list compare; _groups list
let merge a b ~compare = List.merge compare a b
let is_sorted list ~compare = _pairwise list compare; any_bool ()
let is_sorted_strictly = is_sorted and contains_dup = is_sorted
let find_a_dup list ~compare = _pairwise list compare; nth list 0
let find_all_dups list ~compare = _pairwise list compare; List._sample list
let all_equal list ~equal = find_a_dup list ~compare:equal
let remove_consecutive_duplicates ?which_to_keep:_ list ~equal = _pairwise list equal; List._shuffle list

let find_consecutive_duplicate list ~equal =
  _pairwise list equal;
  if any_bool () then None else let x = _element list in Some (x, x)

let is_prefix list ~prefix ~equal = _each (fun x -> _search list x equal) prefix; any_bool ()
let is_suffix list ~suffix ~equal = is_prefix list ~prefix:suffix ~equal
let equal = List.equal and compare = List.compare
let sexp_of_t = Model_sexp_conv.sexp_of_list and t_of_sexp = Model_sexp_conv.list_of_sexp
let hash_fold_t f state list = List.fold_left f state list

[@@@unseen "t_sexp_grammar invariant Cartesian_product rev_map2 partition3_map rev_map3_exn rev_map3 map3_exn"]
[@@@unseen "map3 unzip3 range'"]

[@@@since "0.17"]
let singleton x = [ x ]
let stable_dedup = sort
