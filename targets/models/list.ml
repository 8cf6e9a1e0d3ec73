let () = exact ()

(* The same elements in any order and number: first none only if there were none, then perhaps none. *)
let[@inline] _shuffle list = match list with [] -> [] | _ :: _ -> _several (_element list)
let[@inline] _sample list = if any_bool () then [] else _several (_element list)

(* Shape *)
let length list = match list with [] -> 0 | _ :: _ -> if gt (_length list) 0 then _length list else never ()
let[@inline] _sign a b = if lt a b then -1 else if gt a b then 1 else 0
let compare_lengths a b = _sign (_length a) (_length b)
let compare_length_with list n = _sign (_length list) n
let cons x list = x :: list
let hd list = match list with x :: _ -> x | [] -> failwith "hd"
let tl list = match list with _ :: rest -> of_length (_length list - 1) rest | [] -> failwith "tl"
let rev list = of_length (_length list) (_shuffle list)
let append = ( @ )
let rev_append front back = _shuffle front @ back
let concat lists = _gather (fun () -> _element (_element lists))
let flatten = concat

let nth list n =
  if lt n 0 then _out_of_range "List.nth"
  else
    match list with
    | [] -> failwith "nth"
    | _ :: _ -> if gt n 0 && ge n (_length list) then failwith "nth" else _element list

let nth_opt list n = if lt n 0 then _out_of_range "List.nth" else if any_bool () then Some (_element list) else None

let init n f =
  if lt n 0 then _out_of_range "List.init"
  else if eq n 0 then []
  else of_length n (f 0 :: _gather (fun () -> f (between 0 (n - 1))))

(* Traversals *)
let iter f list = _each f list
let iteri f list = while any_bool () do ignore (f (_size ()) (_element list)) done
let rec map f list = of_length (_length list) (match list with x :: rest -> f x :: map f rest | [] -> [])
let mapi f list = of_length (_length list) (map (fun x -> f (_size ()) x) list)
let rev_map f list = of_length (_length list) (_shuffle (map f list))
let filter_map f list = _gather (fun () -> _present (f (_element list)))
let concat_map f list = _gather (fun () -> _element (f (_element list))) [@@since "4.10"]
let rec fold_left f acc list = match list with x :: rest -> fold_left f (f acc x) rest | [] -> acc
let rec fold_right f list last = match list with x :: rest -> f x (fold_right f rest last) | [] -> last

let fold_left_map f first list =
  let acc = ref first in
  let results = map (fun x -> let next, y = f !acc x in acc := next; y) list in
  (!acc, results)
[@@since "4.11"]

(* Two lists. A search may end before it finds that one is shorter. *)
let[@inline] _same_length a b name =
  match (a, b) with
  | [], [] -> ()
  | _ :: _, _ | _, _ :: _ -> if ne (_length a) (_length b) && any_bool () then _out_of_range name

let[@inline] _pairwise f a b = while any_bool () do ignore (f (_element a) (_element b)) done
let[@inline] _zip f a b = map (fun x -> f x (_element b)) a
let iter2 f a b = _same_length a b "List.iter2"; _pairwise f a b
let map2 f a b = _same_length a b "List.map2"; _zip f a b
let rev_map2 f a b = _same_length a b "List.rev_map2"; _shuffle (_zip f a b)
let combine a b = _same_length a b "List.combine"; _zip (fun x y -> (x, y)) a b
let for_all2 f a b = _same_length a b "List.for_all2"; _pairwise f a b; any_bool ()
let exists2 f a b = _same_length a b "List.exists2"; _pairwise f a b; any_bool ()
let equal f a b = _pairwise f a b; any_bool () [@@since "4.12"]
let compare f a b = _pairwise f a b; any_int () [@@since "4.12"]

let fold_left2 f first a b =
  _same_length a b "List.fold_left2";
  _repeat (fun acc -> f acc (_element a) (_element b)) first

let fold_right2 f a b last =
  _same_length a b "List.fold_right2";
  _repeat (fun acc -> f (_element a) (_element b) acc) last

let split pairs =
  match pairs with [] -> ([], []) | _ :: _ -> let x, y = _element pairs in (_several x, _several y)

(* Searching *)
let for_all f list = _each f list; any_bool ()
let exists f list = _each f list; has_key list f f
let mem x list = if any_bool () then x = _element list else false
let memq _ _ = any_bool ()
let find f list = _each f list; if has_key list f f then _element list else raise Not_found
let find_opt f list = _each f list; if has_key list f f then Some (_element list) else None
let find_map f list = _repeat (fun _ -> f (_element list)) None [@@since "4.10"]
let filter f list = _each f list; _sample list
let find_all = filter
let filteri f list = iteri f list; _sample list [@@since "4.11"]
let partition f list = let some = filter f list in (some, some)

let partition_map f list =
  let lefts = ref [] and rights = ref [] in
  let place x = match f x with Either.Left y -> lefts := y :: !lefts | Either.Right y -> rights := y :: !rights in
  _each place list;
  (!lefts, !rights)
[@@since "4.12"]

(* Association lists *)
let[@inline] _lookup key pairs = let other, value = _element pairs in _compare key other; value
let assoc key pairs = if has_key pairs key () then _lookup key pairs else raise Not_found
let assoc_opt key pairs = if has_key pairs key () then Some (_lookup key pairs) else None

let mem_assoc key pairs =
  if any_bool () then ignore (_lookup key pairs);
  match pairs with [] -> false | _ :: _ -> has_key pairs key ()

let remove_assoc key pairs = ignore (mem_assoc key pairs); _sample pairs
let assq _key pairs = _may_raise Not_found; snd (_element pairs)
let assq_opt _key pairs = if any_bool () then Some (snd (_element pairs)) else None
let mem_assq _ _ = any_bool ()
let remove_assq _key pairs = _sample pairs

(* Sorting *)
let sort order list = _pairwise order list list; of_length (_length list) (_shuffle list)
let stable_sort = sort and fast_sort = sort
let sort_uniq order list = _pairwise order list list; _shuffle list
let merge order a b = _pairwise order a b; _shuffle (a @ b)

(* Sequences *)
let to_seq list = Seq._from (fun () -> _element list)
let of_seq seq = _gather (fun () -> Seq._element seq)

[@@@since "5.1"]
let[@inline] is_empty list = eq list []
let find_index f list = _each f list; _maybe (_size ())
let find_mapi f list = _repeat (fun _ -> f (_size ()) (_element list)) None

(* 5.3 rejects a negative count; later versions accept it. *)
[@@@since "5.3"]
let take n list = if lt n 0 then _maybe_out_of_range "List.take"; _sample list
let drop n list = if lt n 0 then _maybe_out_of_range "List.drop"; _sample list
let take_while = filter and drop_while = filter

[@@@since "5.4"]
let singleton x = [ x ]

[@@@since "5.5"]
let filter_mapi f list = filter_map (fun x -> f (_size ()) x) list
let split_map f list = split (map f list)
