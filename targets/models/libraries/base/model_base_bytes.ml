let[@inline] length bytes = _length bytes
let[@inline] get bytes i = String.get bytes i
let[@inline] set bytes i c = String.set bytes i c
let unsafe_get = String.unsafe_get and unsafe_set = String.unsafe_set
let create = String.create and make = String.make
let copy = String.copy and of_string = String.copy and to_string = String.copy
let unsafe_to_string ~no_mutation_while_string_reachable:bytes = copy bytes
let unsafe_of_string_promise_no_mutation = copy
let fill bytes ~pos ~len _char = _check_range bytes pos len (any_string ())
let blit ~src ~src_pos ~dst ~dst_pos ~len = String.blit src src_pos dst dst_pos len
let blito ~src:_ ?src_pos:_ ?src_len:_ ~dst:_ ?dst_pos:_ () = _maybe_out_of_range (any_string ())
let tr ~target:_ ~replacement:_ _ = ()

let init = Model_base_string.init and of_char_list = Model_base_string.of_char_list
let to_list = Model_base_string.to_list and to_array = Model_base_string.to_array
let sub = Model_base_string.sub and subo = Model_base_string.subo and contains = Model_base_string.contains
let map = Model_base_string.map and mapi = Model_base_string.mapi
let fold = Model_base_string.fold and foldi = Model_base_string.foldi
let sexp_of_t = Model_sexp_conv.sexp_of_bytes and t_of_sexp = Model_sexp_conv.bytes_of_sexp

module To_string = struct let sub = sub and subo = subo end

module From_string = struct
  let blit = blit and blito = blito and sub = sub and subo = subo

  [@@@unseen "unsafe_blit"]
end

include Model_base_identity.Comparable

[@@@unseen "t_sexp_grammar unsafe_blit pp invariant unsafe_get_int64 unsafe_set_int64 tr_multi max_length"]
