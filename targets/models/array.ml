let () = exact ()

let[@inline] length array = _length array
let[@inline] get array i = if in_bounds array i then array_get array else _out_of_range "index out of bounds"
let[@inline] set array i x = if in_bounds array i then array_set array x else _out_of_range "index out of bounds"
let[@inline] unsafe_get array _i = array_get array
let[@inline] unsafe_set array _i x = array_set array x

(* An array of [n] of what [next] gives. *)
let[@inline] _build n next = let array = array_make n in while any_bool () do array_set array (next ()) done; array
let[@inline] _clone n source = let array = array_make n in _copy source array; array
let[@inline] _each f array = while any_bool () do ignore (f (array_get array)) done

(* The message differs between versions, and for Float.Array and Weak, which share these models. *)
let[@inline] _invalid () = _out_of_range (any_string ())

(* Creation *)
let[@inline] make n x = if lt n 0 then _invalid () else _filled n x
let create = make [@@removed "5.0"]
let create_float n = if lt n 0 then _invalid () else _filled n (any_scalar ())
let make_float = create_float [@@removed "5.0"]

let[@inline] init n f =
  if lt n 0 then _invalid ()
  else let array = array_make n in for i = 0 to n - 1 do array_set array (f i) done; array

(* Older versions accept any number of columns if there is no row. *)
let make_matrix rows columns x =
  if lt rows 0 || (lt columns 0 && any_bool ()) then _invalid ()
  else of_rows columns (_filled rows (_filled columns x))

let create_matrix = make_matrix [@@removed "5.0"]
let copy array = of_length (length array) (_clone (length array) array)
let append a b = _clone (length a + length b) (_either a b)
let concat arrays = _build (_size ()) (fun () -> array_get (_element arrays))
let sub array start count = if _within array start count then _clone count array else _invalid ()

(* Updates *)
let fill array start count x = _check_range array start count (any_string ()); array_set array x

let blit source from target start count =
  if _within source from count && _within target start count then _copy source target
  else _invalid ()

let sort order array = while any_bool () do ignore (order (array_get array) (array_get array)) done
let stable_sort = sort and fast_sort = sort

(* Traversals *)
let iter f array = _each f array
let iteri f array = while any_bool () do ignore (f (_index array) (array_get array)) done
let map f array = of_length (length array) (_build (length array) (fun () -> f (array_get array)))
let mapi f array = of_length (length array) (_build (length array) (fun () -> f (_index array) (array_get array)))
let fold_left f first array = _repeat (fun acc -> f acc (array_get array)) first
let fold_right f array last = _repeat (fun acc -> f (array_get array) acc) last

let fold_left_map f first array =
  let acc = ref first in
  let results = map (fun x -> let next, y = f !acc x in acc := next; y) array in
  (!acc, results)
[@@since "4.13"]

(* Two arrays *)
let[@inline] _same_length a b = if ne (length a) (length b) then _out_of_range (any_string ())
let[@inline] _pairwise f a b = while any_bool () do ignore (f (array_get a) (array_get b)) done
let iter2 f a b = _same_length a b; _pairwise f a b
let map2 f a b = _same_length a b; _build (length a) (fun () -> f (array_get a) (array_get b))
let for_all2 f a b = iter2 f a b; any_bool () [@@since "4.11"]
let exists2 = for_all2 [@@since "4.11"]
let combine a b = map2 (fun x y -> (x, y)) a b [@@since "4.13"]

let split pairs =
  (_build (length pairs) (fun () -> fst (array_get pairs)), _build (length pairs) (fun () -> snd (array_get pairs)))
[@@since "4.13"]

(* Searching *)
let for_all f array = _each f array; any_bool ()
let exists = for_all
let mem x array = if any_bool () then x = array_get array else false
let memq _ _ = any_bool ()
let find_opt f array = _each f array; if any_bool () then Some (array_get array) else None [@@since "4.13"]
let find_map f array = _repeat (fun _ -> f (array_get array)) None [@@since "4.13"]

(* Lists and sequences *)
let to_list array = of_length (length array) (if any_bool () then _several (array_get array) else [])

let of_list list =
  of_length (length list) (match list with [] -> array_make 0 | _ :: _ -> _filled (_positive ()) (_element list))

let to_seq array = Seq._from (fun () -> array_get array)
let to_seqi array = Seq._from (fun () -> (_index array, array_get array))
let of_seq seq = _build (_size ()) (fun () -> Seq._element seq)

module Floatarray = struct
  let create = create_float and length = length and get = get and set = set
  let unsafe_get = unsafe_get and unsafe_set = unsafe_set
end

[@@@since "5.1"]
let map_inplace f array = _each (fun x -> array_set array (f x)) array
let mapi_inplace f array = _each (fun x -> array_set array (f (_index array) x)) array
let find_index f array = _each f array; if any_bool () then Some (_index array) else None
let find_mapi f array = _repeat (fun _ -> f (_index array) (array_get array)) None

[@@@since "5.2"]
let init_matrix rows columns f =
  if lt columns 0 then _out_of_range "Array.init_matrix" else init rows (fun i -> init columns (fun j -> f i j))

let shuffle ~rand array = while any_bool () do _check_index array (rand (between 1 (length array))) done

[@@@since "5.4"]
let equal f a b = _pairwise f a b; any_bool ()
let compare f a b = _pairwise f a b; any_int ()

[@@@since "5.5"]
let stable_sort_sub order array start count = _check_range array start count "Array.stable_sort_sub"; sort order array
