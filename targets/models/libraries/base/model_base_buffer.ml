let create = Buffer.create and length = Buffer.length and clear = Buffer.clear and reset = Buffer.reset
let contents = Buffer.contents and contents_bytes = Buffer.contents and nth = Buffer.nth
let add_char = Buffer.add_char and add_string = Buffer.add_string
let add_bytes = Buffer.add_bytes and add_buffer = Buffer.add_buffer
let add_substring buffer text ~pos ~len = Buffer.add_substring buffer text pos len
let add_subbytes = add_substring
let sub _ ~pos:_ ~len = _maybe_out_of_range (any_string ()); string_make len
let blit ~src:_ ~src_pos:_ ~dst:_ ~dst_pos:_ ~len:_ = _maybe_out_of_range (any_string ())

[@@@unseen "sexp_of_t blito unsafe_blit subo To_string"]
