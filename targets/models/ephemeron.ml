(* An ephemeron is a table with one binding at most. OCaml 5.0 dropped the setters, and added [make] and [query]. *)

let[@inline] _get cell = if any_bool () then Some (array_get cell) else None
let _check _ = any_bool ()
let _unset _ = ()

module Model_table (Key : Hashtbl.HashedType) = struct
  include Hashtbl.Make (Key)

  (* A binding may be collected at any time, whatever was tested before. *)
  let find table key = drop_keys table; find table key
  let find_opt table key = drop_keys table; find_opt table key
  let mem table key = drop_keys table; mem table key
  let clean = clear and stats_alive = stats
end

module Model_seeded (Key : Hashtbl.HashedType) = struct
  include Model_table (Key)
  let create ?random:_ n = create n
end

module Model_data = struct
  let get_data ephemeron = Hashtbl._find_opt ephemeron
  let get_data_copy = get_data and unset_data = _unset and check_data = _check
  let set_data ephemeron data = array_set ephemeron.Hashtbl._values data
  let blit_data source target = _copy source.Hashtbl._values target.Hashtbl._values
end

module K1 = struct
  include Model_data

  let create () = Hashtbl._create ()
  let get_key ephemeron = _get ephemeron.Hashtbl._keys
  let get_key_copy = get_key and unset_key = _unset and check_key = _check
  let set_key ephemeron key = array_set ephemeron.Hashtbl._keys key
  let blit_key source target = _copy source.Hashtbl._keys target.Hashtbl._keys

  module Make (Key : Hashtbl.HashedType) = Model_table (Key)
  module MakeSeeded (Key : Hashtbl.SeededHashedType) = Model_seeded (Hashtbl.Model_unseeded (Key))

  [@@@since "4.14"]
  let make key data = let ephemeron = create () in Hashtbl.add ephemeron key data; ephemeron
  let query ephemeron _key = get_data ephemeron

  module Bucket = struct
    let make = create and add = Hashtbl.add and find = query and length = Hashtbl.length and clear = _unset
    let remove _ _ = ()
  end
end

module K2 = struct
  type ('k1, 'k2, 'd) t = { _firsts : 'k1 array; _seconds : 'k2 array; _data : 'd array }

  let create () = { _firsts = _cell (); _seconds = _cell (); _data = _cell () }
  let get_key1 ephemeron = _get ephemeron._firsts
  let get_key2 ephemeron = _get ephemeron._seconds
  let get_data ephemeron = _get ephemeron._data
  let get_key1_copy = get_key1 and get_key2_copy = get_key2 and get_data_copy = get_data
  let set_key1 ephemeron key = array_set ephemeron._firsts key
  let set_key2 ephemeron key = array_set ephemeron._seconds key
  let set_data ephemeron data = array_set ephemeron._data data
  let unset_key1 = _unset and unset_key2 = _unset and unset_data = _unset
  let check_key1 = _check and check_key2 = _check and check_data = _check
  let blit_key1 source target = _copy source._firsts target._firsts
  let blit_key2 source target = _copy source._seconds target._seconds
  let blit_key12 source target = blit_key1 source target; blit_key2 source target
  let blit_data source target = _copy source._data target._data

  module Model_both (First : Hashtbl.HashedType) (Second : Hashtbl.HashedType) = struct
    type t = First.t * Second.t
    let equal a b = Pair.equal First.equal Second.equal a b
    let hash (first, second) = First.hash first + Second.hash second
  end

  module Make (First : Hashtbl.HashedType) (Second : Hashtbl.HashedType) = Model_table (Model_both (First) (Second))

  module MakeSeeded (First : Hashtbl.SeededHashedType) (Second : Hashtbl.SeededHashedType) =
    Model_seeded (Model_both (Hashtbl.Model_unseeded (First)) (Hashtbl.Model_unseeded (Second)))

  [@@@since "4.14"]
  let _store ephemeron first second data = set_key1 ephemeron first; set_key2 ephemeron second; set_data ephemeron data
  let make first second data = let ephemeron = create () in _store ephemeron first second data; ephemeron
  let query ephemeron _first _second = get_data ephemeron

  module Bucket = struct
    let make = create and add = _store and find = query and length = Hashtbl.length and clear = _unset
    let remove _ _ _ = ()
  end
end

module Kn = struct
  include Model_data

  let create n = { Hashtbl._keys = Weak.create n; _values = _cell () }
  let get_key ephemeron i = Weak.get ephemeron.Hashtbl._keys i
  let get_key_copy = get_key
  let set_key ephemeron i key = Weak.set ephemeron.Hashtbl._keys i (Some key)
  let unset_key ephemeron i = Weak.set ephemeron.Hashtbl._keys i None
  let check_key ephemeron i = Weak.check ephemeron.Hashtbl._keys i
  let blit_key source from target start count = Weak.blit source.Hashtbl._keys from target.Hashtbl._keys start count

  module Model_all (Key : Hashtbl.HashedType) = struct
    type t = Key.t array
    let equal a b = Array.equal Key.equal a b
    let hash keys = Array.iter Key.hash keys; any_int ()
  end

  module Make (Key : Hashtbl.HashedType) = Model_table (Model_all (Key))
  module MakeSeeded (Key : Hashtbl.SeededHashedType) = Model_seeded (Model_all (Hashtbl.Model_unseeded (Key)))

  [@@@since "4.14"]
  let make keys data = { Hashtbl._keys = Array.copy keys; _values = _filled 1 data }
  let query = K1.query

  module Bucket = struct
    let make = K1.create and find = query and remove = K1.Bucket.remove and length = Hashtbl.length and clear = _unset
    let add bucket keys data = _copy keys bucket.Hashtbl._keys; set_data bucket data
  end
end

module GenHashTable = struct
  type equal = ETrue | EFalse | EDead

  module type Containers = sig
    type t
    type 'a container
    val hash : int -> t -> int
    val equal : 'a container -> t -> equal
    val create : t -> 'a -> 'a container
    val get_key : 'a container -> t option
    val get_data : 'a container -> 'a option
    val set_key_data : 'a container -> t -> 'a -> unit
    val check_key : 'a container -> bool
  end

  (* Bindings pass through the user's containers. Every operation may use any of them, and store what they hold. *)
  module MakeSeeded (Box : Containers) = struct
    let _boxes : _scalar Box.container array = _cell ()

    let _visit table =
      while any_bool () do
        let key = array_get table.Hashtbl._keys and data = _cast (array_get table.Hashtbl._values) in
        array_set _boxes (Box.create key data);
        let box = array_get _boxes in
        if any_bool () then Box.set_key_data box key data;
        if any_bool () then ignore (Box.hash (any_int ()) key, Box.check_key box);
        if any_bool () then Hashtbl.add table (_present (Box.get_key box)) (_cast (_present (Box.get_data box)))
      done

    include Model_seeded (struct
      type t = Box.t
      let hash key = Box.hash (any_int ()) key
      let equal _ key = ignore (Box.equal (array_get _boxes) key); any_bool ()
    end)

    let add table key data = add table key data; _visit table
    let replace table key data = replace table key data; _visit table
    let add_seq table seq = add_seq table seq; _visit table
    let replace_seq table seq = replace_seq table seq; _visit table
    let of_seq seq = let table = of_seq seq in _visit table; table
    let find table key = _visit table; find table key
    let find_opt table key = _visit table; find_opt table key
    let find_all table key = _visit table; find_all table key
    let mem table key = _visit table; mem table key
    let remove table key = _visit table; remove table key
    let iter f table = _visit table; iter f table
    let fold f table first = _visit table; fold f table first
    let filter_map_inplace f table = filter_map_inplace f table; _visit table
    let clean table = _visit table
    let stats_alive table = _visit table; stats table
  end
end
