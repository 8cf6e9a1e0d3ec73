(* Immutable arrays have the same representation as arrays. *)

[@@@since "5.4"]
let[@inline] length array = _length array
let[@inline] get array i = Array.get array i
let[@inline] unsafe_get array _i = array_get array
let init = Array.init and append = Array.append and concat = Array.concat
let sub array ~pos ~len = Array.sub array pos len
let to_list = Array.to_list and of_list = Array.of_list and to_array = Array.copy and of_array = Array.copy
let to_seq = Array.to_seq and to_seqi = Array.to_seqi and of_seq = Array.of_seq
let equal = Array.equal and compare = Array.compare
let iter = Array.iter and iteri = Array.iteri and map = Array.map and mapi = Array.mapi
let fold_left = Array.fold_left and fold_right = Array.fold_right and fold_left_map = Array.fold_left_map
let iter2 = Array.iter2 and map2 = Array.map2 and for_all2 = Array.for_all2 and exists2 = Array.exists2
let for_all = Array.for_all and exists = Array.exists and mem = Array.mem and memq = Array.memq
let find_opt = Array.find_opt and find_index = Array.find_index
let find_map = Array.find_map and find_mapi = Array.find_mapi
let split = Array.split and combine = Array.combine
let sort order array = Array.sort order array; array
let stable_sort = sort and fast_sort = sort
