open Model_base_container

include Indexed (struct
  type ('a, 'witness) t = 'a array
  type 'a element = 'a
  let any array = array_get array
end)

let[@inline] length array = _length array
let[@inline] is_empty array = eq (_length array) 0
let[@inline] get array i = Array.get array i
let[@inline] set array i x = Array.set array i x
let unsafe_get = Array.unsafe_get and unsafe_set = Array.unsafe_set
let last array = get array (length array - 1)
let max_length = Sys.max_array_length

(* Creation *)
let[@inline] create ~len x = Array.make len x
let[@inline] init n ~f = Array.init n f
let create_float_uninitialized ~len = Array.create_float len
let make_matrix ~dimx ~dimy x = Array.make_matrix dimx dimy x
let copy = Array.copy and rev = Array.copy and append = Array.append and concat = Array.concat
let copy_matrix rows = Array.map Array.copy rows
let _columns rows = Array._build (_size ()) (fun () -> Array._clone (length rows) (array_get rows))
let transpose rows = _maybe (_columns rows)
let transpose_exn rows = _maybe_out_of_range "Array.transpose_exn"; _columns rows
let sub array ~pos ~len = Array.sub array pos len
let subo ?pos ?len array = check_part pos len; Array._clone (_size ()) array
let of_list = Array.of_list and of_list_rev = Array.of_list
let of_list_map list ~f = Array.of_list (List.map f list)
let of_list_mapi list ~f = Array.of_list (List.mapi f list)
let to_array array = array
let to_sequence array = Model_base_sequence._from (fun () -> array_get array)
let to_sequence_mutable = to_sequence

(* Updates *)
let fill array ~pos ~len x = Array.fill array pos len x
let blit ~src ~src_pos ~dst ~dst_pos ~len = Array.blit src src_pos dst dst_pos len
let blito ~src ?src_pos:_ ?src_len:_ ~dst ?dst_pos:_ () = _maybe_out_of_range (any_string ()); _copy src dst
let swap array i j = _check_index array i; _check_index array j
let rev_inplace _ = ()
let permute ?random_state:_ ?pos ?len _ = check_part pos len
let map_inplace array ~f = Array.map_inplace f array

(* Traversals *)
let iteri array ~f = Array.iteri f array
let foldi array ~init ~f = _repeat (fun acc -> f (_index array) acc (array_get array)) init
let map array ~f = Array.map f array
let mapi array ~f = Array.mapi f array
let fold_right array ~f ~init = Array.fold_right f array init
let fold_map array ~init ~f = Array.fold_left_map f init array
let folding_map array ~init ~f = snd (fold_map array ~init ~f)
let concat_map array ~f = Array._build (_size ()) (fun () -> array_get (f (array_get array)))
let concat_mapi array ~f = concat_map array ~f:(fun x -> f (_index array) x)
let reduce array ~f = if is_empty array then None else Some (fold array ~init:(array_get array) ~f)
let reduce_exn array ~f = match reduce array ~f with Some x -> x | None -> invalid_arg "Array.reduce_exn"

(* Searching and filtering *)
let mem array x ~equal = _search array x equal
let find_exn array ~f = found (find array ~f)
let findi_exn array ~f = found (findi array ~f)
let find_map_exn array ~f = found (find_map array ~f)
let find_mapi_exn array ~f = found (find_mapi array ~f)
let filter array ~f = iter array ~f; Array._clone (_size ()) array
let filteri array ~f = iteri array ~f; Array._clone (_size ()) array
let filter_map array ~f = Array._build (_size ()) (fun () -> _present (f (array_get array)))
let filter_mapi array ~f = filter_map array ~f:(fun x -> f (_index array) x)
let filter_opt options = filter_map options ~f:(fun option -> option)
let partition_tf array ~f = (filter array ~f, Array._clone (_size ()) array)

let binary_search ?pos ?len array ~compare _which key =
  check_part pos len;
  iter array ~f:(fun x -> compare x key);
  if any_bool () then None else Some (_index array)

(* Two arrays *)
let iter2_exn a b ~f = Array.iter2 f a b
let map2_exn a b ~f = Array.map2 f a b
let exists2_exn a b ~f = Array.exists2 f a b
let for_all2_exn = exists2_exn
let fold2_exn a b ~init ~f = Array._same_length a b; _repeat (fun acc -> f acc (array_get a) (array_get b)) init
let _pairs a b = Array._build (length a) (fun () -> (array_get a, array_get b))
let zip a b = if eq (length a) (length b) then Some (_pairs a b) else None
let zip_exn a b = if eq (length a) (length b) then _pairs a b else raise_as "bounds" (Failure "Array.zip_exn")
let unzip = Array.split

(* Order *)
let sort ?pos ?len array ~compare = check_part pos len; _pairwise array compare
let stable_sort array ~compare = _pairwise array compare
let sorted_copy array ~compare = _pairwise array compare; copy array
let is_sorted array ~compare = _pairwise array compare; any_bool ()
let is_sorted_strictly = is_sorted
let equal = Array.equal and compare = Array.compare
let sexp_of_t = Model_sexp_conv.sexp_of_array and t_of_sexp = Model_sexp_conv.array_of_sexp

[@@@unseen "t_sexp_grammar binary_search_segmented invariant unsafe_blit folding_mapi fold_mapi merge"]
[@@@unseen "partitioni_tf cartesian_product of_list_rev_map of_list_rev_mapi find_consecutive_duplicate"]
[@@@unseen "random_element random_element_exn Private"]
