let () = exact ()

include Array

let init n ~f = init n f
let make_matrix ~dimx ~dimy x = make_matrix dimx dimy x
let create_matrix = make_matrix [@@removed "5.0"]
let sub array ~pos ~len = sub array pos len
let fill array ~pos ~len x = fill array pos len x
let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
let iter ~f array = iter f array
let iteri ~f array = iteri f array
let map ~f array = map f array
let mapi ~f array = mapi f array
let fold_left ~f ~init array = fold_left f init array
let fold_left_map ~f ~init array = fold_left_map f init array [@@since "4.13"]
let fold_right ~f array ~init = fold_right f array init
let iter2 ~f a b = iter2 f a b
let map2 ~f a b = map2 f a b
let for_all ~f array = for_all f array
let for_all2 ~f a b = for_all2 f a b [@@since "4.11"]
let exists = for_all
let exists2 = for_all2 [@@since "4.11"]
let mem x ~set = mem x set
let memq x ~set = memq x set
let find_opt ~f array = find_opt f array [@@since "4.13"]
let find_map ~f array = find_map f array [@@since "4.13"]
let sort ~cmp array = sort cmp array
let stable_sort = sort and fast_sort = sort

[@@@since "5.1"]
let map_inplace ~f array = map_inplace f array
let mapi_inplace ~f array = mapi_inplace f array
let find_index ~f array = find_index f array
let find_mapi ~f array = find_mapi f array

[@@@since "5.2"]
let init_matrix ~dimx ~dimy ~f = init_matrix dimx dimy f

[@@@since "5.4"]
let equal ~eq a b = equal eq a b
let compare ~cmp a b = compare cmp a b

[@@@since "5.5"]
let stable_sort_sub ~cmp array ~pos ~len = stable_sort_sub cmp array pos len
