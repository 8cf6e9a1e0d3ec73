(* What Core adds to the containers of Base. *)

module Model_compared (Key : Model_base_comparator.Ordered) = struct
  type t = Key.t

  include Model_base_comparator.Make (Key)
end

module Comparable = struct
  include Model_base_comparable

  module Make_using_comparator (Key : With_comparator) = struct
    include Model_base_comparable.Make_using_comparator (Key)
    include Model_core_keyed.Ordered (Key)
  end

  module Make (Key : Model_base_comparator.Ordered) = Make_using_comparator (Model_compared (Key))
  module Make_plain = Make
  module Make_binable = Make
  module Make_plain_using_comparator = Make_using_comparator
  module Make_binable_using_comparator = Make_using_comparator

  [@@@unseen "Extend Extend_plain Extend_binable Map_and_set_binable Validate Validate_with_zero Stable"]
end

module Hashable = struct
  module Make (Key : Model_base_hashing.Key) = struct
    let hash key = Key.hash key
    let compare a b = Key.compare a b

    include Model_core_keyed.Hashed (Key)

    [@@@unseen "hash_fold_t"]
  end

  module Make_plain = Make
  module Make_binable = Make

  [@@@unseen ".."]
end

module Map = struct
  include Model_base_map

  module Make (Key : Model_base_comparator.Ordered) = Model_core_keyed.Map (Model_compared (Key))
  module Make_plain = Make
  module Make_using_comparator = Model_core_keyed.Map

  [@@@unseen "find_or_error of_hashtbl_exn of_key_set key_set validate validatei Tree Make_binable Stable"]
end

module Set = struct
  include Model_base_set

  module Make (Key : Model_base_comparator.Ordered) = Model_core_keyed.Set (Model_compared (Key))
  module Make_plain = Make
  module Make_using_comparator = Model_core_keyed.Set

  [@@@unseen "of_hash_set of_hashtbl_keys of_map_keys to_map Tree Make_binable Stable"]
end

module Hashtbl = struct
  include Model_base_hashtbl

  module Make = Model_core_keyed.Table
  module Make_plain = Make

  [@@@unseen "validate Hashable Using_hashable Make_binable"]
end

module Hash_set = struct
  include Model_base_hash_set

  module Make = Model_core_keyed.Hash_set
  module Make_plain = Make

  [@@@unseen "hashable Using_hashable Make_binable"]
end

module List = struct
  include Model_base_list

  let slice list start stop = sub list ~pos:start ~len:stop
  let to_string ~f list = iter list ~f; any_string ()

  [@@@unseen "stable_dedup_staged exn_if_dup zip_with_remainder gen_non_empty gen_with_length comparator Stable"]
end

module Array = struct
  include Model_base_array

  let slice array _start _stop = sub array ~pos:(any_int ()) ~len:(any_int ())

  [@@@unseen "normalize nget nset Int Float Permissioned"]
end
