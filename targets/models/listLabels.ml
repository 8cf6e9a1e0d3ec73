let () = exact ()

include List

let compare_length_with list ~len = compare_length_with list len
let init ~len ~f = init len f
let equal ~eq a b = equal eq a b [@@since "4.12"]
let compare ~cmp a b = compare cmp a b [@@since "4.12"]

(* Traversals *)
let iter ~f list = iter f list
let iteri ~f list = iteri f list
let map ~f list = map f list
let mapi ~f list = mapi f list
let rev_map ~f list = rev_map f list
let filter_map ~f list = filter_map f list
let concat_map ~f list = concat_map f list [@@since "4.10"]
let fold_left_map ~f ~init list = fold_left_map f init list [@@since "4.11"]
let fold_left ~f ~init list = fold_left f init list
let fold_right ~f list ~init = fold_right f list init

(* Two lists *)
let iter2 ~f a b = iter2 f a b
let map2 ~f a b = map2 f a b
let rev_map2 ~f a b = rev_map2 f a b
let fold_left2 ~f ~init a b = fold_left2 f init a b
let fold_right2 ~f a b ~init = fold_right2 f a b init
let for_all2 ~f a b = for_all2 f a b
let exists2 ~f a b = exists2 f a b

(* Searching *)
let for_all ~f list = for_all f list
let exists ~f list = exists f list
let mem x ~set = mem x set
let memq x ~set = memq x set
let find ~f list = find f list
let find_opt ~f list = find_opt f list
let find_map ~f list = find_map f list [@@since "4.10"]
let filter ~f list = filter f list
let find_all = filter
let filteri ~f list = filteri f list [@@since "4.11"]
let partition ~f list = partition f list
let partition_map ~f list = partition_map f list [@@since "4.12"]
let mem_assoc key ~map = mem_assoc key map
let mem_assq key ~map = mem_assq key map

(* Sorting *)
let sort ~cmp list = sort cmp list
let stable_sort = sort and fast_sort = sort
let sort_uniq ~cmp list = sort_uniq cmp list
let merge ~cmp a b = merge cmp a b

[@@@since "5.1"]
let find_index ~f list = find_index f list
let find_mapi ~f list = find_mapi f list

[@@@since "5.3"]
let take_while = filter and drop_while = filter

[@@@since "5.5"]
let filter_mapi ~f list = filter_mapi f list
let split_map ~f list = split_map f list
