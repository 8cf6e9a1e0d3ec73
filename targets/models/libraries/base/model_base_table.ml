(* The accessors of a hash table, which is the set of all the keys and of all the values that were ever put in it. *)

type 'k hashing = { _visit : 'k -> 'k -> unit; _show : 'k -> unit }
type ('k, 'v) t = { _hashing : 'k hashing; _keys : 'k array; _values : 'v array; mutable _traversed : bool }

let[@inline] _create hashing = { _hashing = hashing; _keys = _cell (); _values = _cell (); _traversed = false }
let[@inline] _key table = array_get table._keys
let[@inline] _value table = array_get table._values
let[@inline] _store table key value = array_set table._keys key; array_set table._values value
let[@inline] _show table key = if any_bool () then table._hashing._show key

let _probe table key =
  let some_key () = if any_bool () then key else _key table in
  while any_bool () do table._hashing._visit (some_key ()) (some_key ()) done

(* The order of events is not followed, so any change to a table that is ever traversed may come during a traversal. *)
let[@inline] _change table =
  if table._traversed then _if_misused (Failure "Hashtbl: mutation not allowed during iteration")

let[@inline] _traverse table = table._traversed <- true

(* Lookups *)
let length _ = _size ()
let is_empty _ = any_bool ()
let mem table key = _probe table key; any_bool ()
let find table key = _probe table key; if any_bool () then None else Some (_value table)
let find_multi table key = match find table key with Some values -> values | None -> []
let choose table = if any_bool () then None else Some (_key table, _value table)
let choose_exn table = Model_base_error._may_fail (); (_key table, _value table)

let find_exn table key =
  match find table key with Some value -> value | None -> _show table key; Model_base_container.not_found ()

let find_and_call table key ~if_found ~if_not_found =
  match find table key with Some value -> if_found value | None -> if_not_found key

(* Updates *)
let clear table = _change table
let remove table key = _change table; _probe table key
let find_and_remove table key = _change table; find table key
let set table ~key ~data = remove table key; _store table key data
let add table ~key ~data = set table ~key ~data; _either `Ok `Duplicate
let add_exn table ~key ~data = set table ~key ~data; _show table key; Model_base_error._may_fail ()
let add_multi table ~key ~data = set table ~key ~data:(data :: find_multi table key)
let update_and_return table key ~f = let data = f (find table key) in set table ~key ~data; data
let update table key ~f = ignore (update_and_return table key ~f)
let change table key ~f = match f (find table key) with Some data -> set table ~key ~data | None -> remove table key
let findi_or_add table key ~default = update_and_return table key ~f:(function Some data -> data | None -> default key)
let find_or_add table key ~default = findi_or_add table key ~default:(fun _ -> default ())
let incr ?by:_ ?remove_if_zero:_ table key = set table ~key ~data:(any_int ())
let decr = incr

let remove_multi table key =
  match find table key with Some (_ :: data) -> set table ~key ~data | _ -> remove table key

(* Traversals *)
let fold table ~init ~f = _traverse table; _repeat (fun acc -> f ~key:(_key table) ~data:(_value table) acc) init
let iteri table ~f = _traverse table; while any_bool () do ignore (f ~key:(_key table) ~data:(_value table)) done
let iter table ~f = _traverse table; Array._each f table._values
let iter_keys table ~f = _traverse table; Array._each f table._keys
let exists table ~f = iter table ~f; any_bool ()
let existsi table ~f = iteri table ~f; any_bool ()
let for_all = exists and for_alli = existsi
let count table ~f = iter table ~f; _size ()
let counti table ~f = iteri table ~f; _size ()
let keys table = Array.to_list table._keys
let data table = Array.to_list table._values
let to_alist table = _gather (fun () -> (_key table, _value table))

(* New tables *)
let _convert table convert =
  let result = _create table._hashing in
  while any_bool () do let key = _key table in _probe result key; _store result key (convert key (_value table)) done;
  result

let copy table = _convert table (fun _ data -> data)
let mapi table ~f = _traverse table; _convert table (fun key data -> f ~key ~data)
let map table ~f = mapi table ~f:(fun ~key:_ ~data -> f data)
let filter_mapi table ~f = mapi table ~f:(fun ~key ~data -> _present (f ~key ~data))
let filter_map table ~f = mapi table ~f:(fun ~key:_ ~data -> _present (f data))
let filter table ~f = iter table ~f; copy table
let filteri table ~f = iteri table ~f; copy table
let filter_keys table ~f = iter_keys table ~f; copy table

(* Changes in place *)
let mapi_inplace table ~f = _change table; iteri table ~f:(fun ~key ~data -> _store table key (f ~key ~data))
let map_inplace table ~f = mapi_inplace table ~f:(fun ~key:_ ~data -> f data)
let filter_map_inplace table ~f = map_inplace table ~f:(fun data -> _present (f data))
let filteri_inplace table ~f = iteri table ~f; if any_bool () then remove table (_key table)
let filter_inplace table ~f = filteri_inplace table ~f:(fun ~key:_ ~data -> f data)
let filter_keys_inplace table ~f = filteri_inplace table ~f:(fun ~key ~data:_ -> f key)

let equal same a b =
  iter_keys a ~f:(fun key -> match find b key with Some other -> same (_value a) other | None -> false);
  any_bool ()

(* What the creators share *)
let _of_pairs hashing pairs convert =
  let table = _create hashing in
  _each (fun (key, data) -> _probe table key; _store table key (convert data)) pairs;
  table

let _of_alist hashing pairs =
  let table = _of_pairs hashing pairs (fun data -> data) in
  if any_bool () then `Ok table else `Duplicate_key (_key table)

let _of_alist_or_error hashing pairs =
  let table = _of_pairs hashing pairs (fun data -> data) in
  if any_bool () then Ok table else (_quietly (fun () -> _show table (_key table)); Error Model_base_error._plain)

let _of_alist_exn hashing pairs = Model_base_or_error.ok_exn (_of_alist_or_error hashing pairs)
let _of_alist_multi hashing pairs = _of_pairs hashing pairs _several
