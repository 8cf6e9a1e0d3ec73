(* A table is the set of all the keys and the set of all the values that were ever put in it. *)

let () = exact ()

type ('k, 'v) t = { _keys : 'k array; _values : 'v array }
type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }

let[@inline] _create () = { _keys = _cell (); _values = _cell () }
let[@inline] _store table key value = array_set table._keys key; array_set table._values value
let[@inline] _find table is_there = if is_there then array_get table._values else raise Not_found
let[@inline] _find_opt table = if any_bool () then Some (array_get table._values) else None
let[@inline] _find_if table is_there = if is_there then Some (array_get table._values) else None
let[@inline] _find_all table = if any_bool () then _several (array_get table._values) else []
let[@inline] _probe table key = if any_bool () then _compare key (array_get table._keys)

(* Operations that compare no keys *)
let create ?random:_ _ = _create ()
let clear table = drop_keys table
let reset = clear
let copy table = { _keys = Array._clone (_size ()) table._keys; _values = Array._clone (_size ()) table._values }
let rebuild ?random:_ table = copy table [@@since "4.12"]
let length _ = _size ()
let add table key value = _store table key value; add_key table key ()
let add_seq table seq = Seq._each (fun (key, value) -> _store table key value) seq
let iter f table = while any_bool () do ignore (f (array_get table._keys) (array_get table._values)) done
let fold f table first = _repeat (fun acc -> f (array_get table._keys) (array_get table._values) acc) first

let filter_map_inplace f table =
  drop_keys table;
  iter (fun key value -> array_set table._values (_present (f key value))) table

let to_seq table = Seq._from (fun () -> (array_get table._keys, array_get table._values))
let to_seq_keys table = Array.to_seq table._keys
let to_seq_values table = Array.to_seq table._values

let stats _ =
  { num_bindings = _size (); num_buckets = _positive (); max_bucket_length = _size ();
    bucket_histogram = _filled (_positive ()) (_size ()) }

(* Operations that do *)
let find table key = _probe table key; _find table (has_key table key ())
let find_opt table key = _probe table key; _find_if table (has_key table key ())
let find_all table key = _probe table key; _find_all table
let mem table key = _probe table key; has_key table key ()
let remove table key = _probe table key; drop_keys table
let replace table key value = _probe table key; _store table key value; add_key table key ()
let replace_seq table seq = Seq._each (fun (key, value) -> replace table key value) seq
let of_seq seq = let table = _create () in replace_seq table seq; table

(* Hashing *)
let randomize () = ()
let is_randomized () = any_bool ()
let hash x = digest x
let seeded_hash _ _ = _hash ()
let hash_param _ _ _ = _hash ()
let seeded_hash_param _ _ _ _ = _hash ()

module type HashedType = sig type t val equal : t -> t -> bool val hash : t -> int end

module Make (Key : HashedType) = struct
  (* Adding may resize the table, which hashes the old keys again. *)
  let _rehash table key = ignore (Key.hash (if any_bool () then key else array_get table._keys))

  let _probe table key =
    _rehash table key;
    while any_bool () do
      let old = array_get table._keys in
      ignore (Key.equal (_either key old) (_either old key))
    done

  let create _ = _create ()
  let clear = clear and reset = reset and copy = copy and length = length and stats = stats
  let iter = iter and fold = fold and filter_map_inplace = filter_map_inplace
  let to_seq = to_seq and to_seq_keys = to_seq_keys and to_seq_values = to_seq_values
  let add table key value = _rehash table key; _store table key value; add_key table key (Key.equal, Key.hash)
  let find table key = _probe table key; _find table (has_key table key (Key.equal, Key.hash))
  let find_opt table key = _probe table key; _find_if table (has_key table key (Key.equal, Key.hash))
  let find_all table key = _probe table key; _find_all table
  let mem table key = _probe table key; has_key table key (Key.equal, Key.hash)
  let remove table key = _probe table key; drop_keys table
  let replace table key value = _probe table key; _store table key value; add_key table key (Key.equal, Key.hash)
  let add_seq table seq = Seq._each (fun (key, value) -> add table key value) seq
  let replace_seq table seq = Seq._each (fun (key, value) -> replace table key value) seq
  let of_seq seq = let table = _create () in replace_seq table seq; table

  [@@@since "5.5"]
  let find_and_remove table key = remove table key; _find_opt table
  let find_and_replace table key value = replace table key value; _find_opt table
end

(* OCaml 5.0 renamed [hash] to [seeded_hash] here. A program defines one of them; the other is unknown code. *)
module type SeededHashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : int -> t -> int
  val seeded_hash : int -> t -> int
end

module Model_unseeded (Key : SeededHashedType) = struct
  type t = Key.t
  let equal = Key.equal
  let hash key = (_either Key.hash Key.seeded_hash) (any_int ()) key
end

module MakeSeeded (Key : SeededHashedType) = struct
  include Make (Model_unseeded (Key))
  let create ?random:_ _ = _create ()
end

[@@@since "5.5"]
let find_and_remove table key = remove table key; _find_opt table
let find_and_replace table key value = replace table key value; _find_opt table
