(* Sequential and parallel traversals differ only in their order, which models do not follow. *)

open Model_lwt

let _direct f x = await (f x)
let _direct2 f x y = await (f x y)
let iter_s f list = now_or_later (fun () -> _each (_direct f) list)
let iteri_s f list = now_or_later (fun () -> List.iteri (_direct2 f) list)
let map_s f list = now_or_later (fun () -> List.map (_direct f) list)
let mapi_s f list = now_or_later (fun () -> List.mapi (_direct2 f) list)
let rev_map_s f list = now_or_later (fun () -> List.rev_map (_direct f) list)
let fold_left_s f first list = now_or_later (fun () -> List.fold_left (_direct2 f) first list)
let fold_right_s f list last = now_or_later (fun () -> List.fold_right (_direct2 f) list last)
let for_all_s f list = now_or_later (fun () -> List.for_all (_direct f) list)
let filter_s f list = now_or_later (fun () -> List.filter (_direct f) list)
let filter_map_s f list = now_or_later (fun () -> List.filter_map (_direct f) list)
let partition_s f list = now_or_later (fun () -> List.partition (_direct f) list)
let[@inline] find_s f list = now_or_later (fun () -> List.find (_direct f) list)
let exists_s = for_all_s

let iter_p = iter_s and iteri_p = iteri_s and map_p = map_s and mapi_p = mapi_s and rev_map_p = rev_map_s
let for_all_p = for_all_s and exists_p = exists_s
let filter_p = filter_s and filter_map_p = filter_map_s and partition_p = partition_s
