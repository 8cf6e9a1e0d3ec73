(* The length is not followed, so no index is ever proved valid. *)

[@@@since "5.2"]
type 'a t = { _items : 'a array }

let[@inline] _unproved () = _maybe_out_of_range (any_string ())
let[@inline] _count n = if lt n 0 then _out_of_range (any_string ())

(* The items, for a traversal, which fails if the length changes meanwhile. *)
let[@inline] _steady array = _if_misused (Invalid_argument (any_string ())); array._items

(* Creation and conversions *)
let create () = { _items = _cell () }
let make n x = _count n; { _items = _filled (_size ()) x }
let init n f = _count n; { _items = Array._build (_size ()) (fun () -> f (between 0 (n - 1))) }
let of_array items = { _items = Array._clone (_size ()) items }
let copy array = of_array array._items
let of_list list = of_array (Array.of_list list)
let of_seq seq = { _items = Array.of_seq seq }
let to_array array = Array.copy array._items
let to_list array = Array.to_list array._items
let to_seq array = Seq._from (fun () -> array_get (_steady array))
let to_seq_reentrant array = Array.to_seq array._items
let to_seq_rev = to_seq and to_seq_rev_reentrant = to_seq_reentrant

(* Access *)
let length _ = _size ()
let is_empty _ = any_bool ()
let get array _i = _unproved (); array_get array._items
let set array _i x = _unproved (); array_set array._items x
let get_last array = _unproved (); array_get array._items
let find_last array = if any_bool () then Some (array_get array._items) else None

(* Adding and removing *)
let add_last array x = array_set array._items x
let append_array array items = _copy items array._items
let append array other = _copy (_steady other) array._items
let append_list array list = _each (fun x -> add_last array x) list
let append_seq array seq = Seq._each (fun x -> add_last array x) seq
let append_iter array iter source = iter (fun x -> add_last array x) source
let pop_last array = _may_raise Not_found; array_get array._items
let pop_last_opt = find_last
let clear _ = ()
let remove_last = clear and reset = clear and fit_capacity = clear and capacity = length
let truncate _ n = _count n
let ensure_capacity = truncate and ensure_extra_capacity = truncate and set_capacity = truncate

(* Traversals *)
let iter f array = Array.iter f (_steady array)
let iteri f array = Array.iteri f (_steady array)
let map f array = { _items = Array.map f (_steady array) }
let mapi f array = { _items = Array.mapi f (_steady array) }
let fold_left f first array = Array.fold_left f first (_steady array)
let fold_right f array last = Array.fold_right f (_steady array) last
let filter f array = iter f array; copy array
let filter_map f array = map (fun x -> _present (f x)) array
let for_all f array = Array.for_all f (_steady array)
let exists = for_all

[@@@since "5.3"]
let blit ~src ~src_pos:_ ~dst ~dst_pos:_ ~len:_ = _unproved (); _copy src._items dst._items
let mem x array = Array.mem x array._items
let memq _ _ = any_bool ()
let find_opt f array = Array.find_opt f (_steady array)
let find_index f array = Array.find_index f (_steady array)
let find_map f array = Array.find_map f (_steady array)
let find_mapi f array = Array.find_mapi f (_steady array)
let equal f a b = Array.equal f (_steady a) b._items
let compare f a b = Array.compare f (_steady a) b._items

[@@@since "5.4"]
let for_all2 f a b = _unproved (); equal f a b
let exists2 = for_all2
let unsafe_to_iarray ~capacity fill = _count capacity; let array = create () in fill array; array._items

[@@@since "5.5"]
let rev_iter = iter and rev_iteri = iteri
