let () = exact ()

include String

let init n ~f = init n f
let concat ~sep parts = concat sep parts
let sub text ~pos ~len = sub text pos len
let split_on_char ~sep text = split_on_char sep text
let iter ~f text = iter f text
let iteri ~f text = iteri f text
let map ~f text = map f text
let mapi ~f text = mapi f text
let fold_left ~f ~init text = fold_left f init text [@@since "4.13"]
let fold_right ~f text ~init = fold_right f text init [@@since "4.13"]
let for_all ~f text = for_all f text [@@since "4.13"]
let exists ~f text = exists f text [@@since "4.13"]
let fill bytes ~pos ~len char = fill bytes pos len char [@@removed "5.0"]
let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
let unsafe_fill bytes ~pos:_ ~len:_ _ = overwrite bytes [@@removed "5.0"]
let unsafe_blit ~src:_ ~src_pos:_ ~dst:bytes ~dst_pos:_ ~len:_ = overwrite bytes

[@@@since "5.5"]
let find_all ~sub ~f ?start text first = find_all ~sub f ?start text first
let rfind_all = find_all
