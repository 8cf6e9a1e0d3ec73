module Hashtbl = struct
  include Hashtbl

  let add table ~key ~data = add table key data
  let replace table ~key ~data = replace table key data
  let _iter ~f table = iter (fun key data -> f ~key ~data) table
  let _filter_map ~f table = filter_map_inplace (fun key data -> f ~key ~data) table
  let _fold ~f table ~init = fold (fun key data acc -> f ~key ~data acc) table init
  let iter = _iter and filter_map_inplace = _filter_map and fold = _fold

  module Make (Key : HashedType) = struct
    include Hashtbl.Make (Key)

    let add table ~key ~data = add table key data
    let replace table ~key ~data = replace table key data
    let iter = _iter and filter_map_inplace = _filter_map and fold = _fold

    [@@@since "5.5"]
    let find_and_replace table ~key ~data = find_and_replace table key data
  end

  module MakeSeeded (Key : SeededHashedType) = struct
    include Make (Model_unseeded (Key))
    let create ?random:_ n = create n
  end

  [@@@since "5.5"]
  let find_and_replace table ~key ~data = find_and_replace table key data
end

module Map = struct
  module type OrderedType = Map.OrderedType

  module Make (Key : OrderedType) = struct
    include Map.Make (Key)

    let add ~key ~data map = add key data map
    let update ~key ~f map = update key f map
    let merge ~f a b = merge f a b
    let union ~f a b = union f a b
    let compare ~cmp a b = compare cmp a b
    let equal ~cmp a b = equal cmp a b
    let iter ~f map = iter (fun key data -> f ~key ~data) map
    let fold ~f map ~init = fold (fun key data acc -> f ~key ~data acc) map init
    let for_all ~f map = for_all f map
    let filter ~f map = filter f map
    let filter_map ~f map = filter_map f map [@@since "4.11"]
    let partition ~f map = partition f map
    let find_first ~f map = find_first f map
    let find_first_opt ~f map = find_first_opt f map
    let exists = for_all and find_last = find_first and find_last_opt = find_first_opt
    let mapi ~f map = mapi f map
    let map ~f bindings = map f bindings

    [@@@since "5.1"]
    let add_to_list ~key ~data map = add_to_list key data map
  end
end

module Set = struct
  module type OrderedType = Set.OrderedType

  module Make (Element : OrderedType) = struct
    include Set.Make (Element)

    let iter ~f set = iter f set
    let map ~f set = map f set
    let fold ~f set ~init = fold f set init
    let for_all ~f set = for_all f set
    let filter ~f set = filter f set
    let filter_map ~f set = filter_map f set [@@since "4.11"]
    let partition ~f set = partition f set
    let find_first ~f set = find_first f set
    let find_first_opt ~f set = find_first_opt f set
    let exists = for_all and find_last = find_first and find_last_opt = find_first_opt
  end
end
