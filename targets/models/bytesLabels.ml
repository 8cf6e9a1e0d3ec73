include Bytes

let init = StringLabels.init and concat = StringLabels.concat
let split_on_char = StringLabels.split_on_char [@@since "4.13"]
let sub = StringLabels.sub and sub_string = StringLabels.sub
let extend bytes ~left ~right = extend bytes left right
let iter = StringLabels.iter and iteri = StringLabels.iteri and map = StringLabels.map and mapi = StringLabels.mapi
let fold_left = StringLabels.fold_left and fold_right = StringLabels.fold_right [@@since "4.13"]
let for_all = StringLabels.for_all and exists = StringLabels.exists [@@since "4.13"]
let fill = StringLabels.fill and blit = StringLabels.blit and blit_string = StringLabels.blit
let unsafe_fill = StringLabels.unsafe_fill
let unsafe_blit = StringLabels.unsafe_blit
let unsafe_blit_string = StringLabels.unsafe_blit [@@since "4.09"]
