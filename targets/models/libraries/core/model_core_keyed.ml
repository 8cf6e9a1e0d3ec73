(* The containers that Core defines inside the module of each type of keys, such as String.Map. *)

module Map (Key : Model_base_comparable.With_comparator) = struct
  include Model_base_map.Model_fixed (struct type 'a key = Key.t let comparator = Key.comparator end)

  [@@@unseen "Key t_of_sexp sexp_of_t compare of_hashtbl_exn of_key_set key_set quickcheck_generator"]
end

module Set (Key : Model_base_comparable.With_comparator) = struct
  include Model_base_set.Model_fixed (struct type 'a key = Key.t let comparator = Key.comparator end)

  let compare = compare_direct

  [@@@unseen "Elt t_of_sexp sexp_of_t of_hash_set of_hashtbl_keys of_map_keys to_map quickcheck_generator"]
end

module Ordered (Key : Model_base_comparable.With_comparator) = struct
  module Map = Map (Key)
  module Set = Set (Key)

  [@@@unseen "Replace_polymorphic_compare validate_bound validate_lbound validate_ubound"]
end

module Model_hashing (Key : Model_base_hashing.Key) = struct
  type 'a key = Key.t

  let hashing =
    { Model_base_table._visit = (fun a b -> ignore (if any_bool () then Key.hash a else Key.compare a b));
      _show = (fun key -> ignore (Key.sexp_of_t key)) }
end

module Table (Key : Model_base_hashing.Key) = struct
  include Model_base_hashing.Table (Model_hashing (Key))

  [@@@unseen "t_of_sexp sexp_of_t hashable"]
end

module Hash_set (Key : Model_base_hashing.Key) = struct
  include Model_base_hash_set.Model_fixed (Model_hashing (Key))

  [@@@unseen "t_of_sexp"]
end

module Hashed (Key : Model_base_hashing.Key) = struct
  module Table = Table (Key)
  module Hash_set = Hash_set (Key)

  [@@@unseen "Hash_queue hashable"]
end

(* One copy serves all the types that hold no function. *)
module Plain = struct
  module Model_key = struct
    type t = _scalar

    include Model_base_identity.Identifiable
  end

  include Ordered (Model_key)
  include Hashed (Model_key)

  [@@@unseen "Stable quickcheck_generator quickcheck_observer quickcheck_shrinker gen_incl gen_uniform_incl"]
end
