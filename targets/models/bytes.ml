(* Bytes have the same representation as strings. *)

let () = exact ()

let[@inline] length bytes = _length bytes
let[@inline] get bytes i = String.get bytes i
let[@inline] set bytes i _char = _check_index bytes i; overwrite bytes
let[@inline] unsafe_get _bytes _i = _byte ()
let[@inline] unsafe_set bytes _i _char = overwrite bytes

(* Creation *)
let[@inline] create n = String.create n
let[@inline] make n _char = String.create n
let[@inline] sub bytes start count = String.sub bytes start count
let[@inline] unsafe_to_string bytes = bytes
let[@inline] unsafe_of_string text = text
let empty = String.empty and init = String.init and sub_string = sub
let copy = String.copy and of_string = String.copy and to_string = String.copy
let concat = String.concat and cat = String.cat
let split_on_char = String.split_on_char [@@since "4.13"]
let trim = String.trim and escaped = String.escaped
let uppercase_ascii = copy and lowercase_ascii = copy and capitalize_ascii = copy and uncapitalize_ascii = copy
let uppercase = copy and lowercase = copy and capitalize = copy and uncapitalize = copy [@@removed "5.0"]
let extend bytes left right = create (length bytes + left + right)

(* Updates *)
let fill = String.fill and blit = String.blit and blit_string = String.blit
let unsafe_fill = String.unsafe_fill and unsafe_blit = String.unsafe_blit
let unsafe_blit_string = String.unsafe_blit [@@since "4.09"]

(* Comparisons, traversals and searching *)
let equal = String.equal and compare = String.compare
let starts_with = String.starts_with and ends_with = String.ends_with [@@since "4.13"]
let iter = String.iter and iteri = String.iteri and map = String.map and mapi = String.mapi
let fold_left = String.fold_left and fold_right = String.fold_right [@@since "4.13"]
let for_all = String.for_all and exists = String.exists [@@since "4.13"]
let to_seq = String.to_seq and to_seqi = String.to_seqi and of_seq = String.of_seq
let index = String.index and index_opt = String.index_opt
let rindex = String.rindex and rindex_opt = String.rindex_opt
let index_from = String.index_from and index_from_opt = String.index_from_opt
let rindex_from = String.rindex_from and rindex_from_opt = String.rindex_from_opt
let contains = String.contains and contains_from = String.contains_from and rcontains_from = String.rcontains_from

(* Binary integers *)
let get_uint8 = String.get_uint8 and get_int8 = String.get_int8
let get_uint16_ne = String.get_uint16_ne and get_int16_ne = String.get_int16_ne
let get_int32_ne = String.get_int32_ne and get_int64_ne = String.get_int64_ne
let get_uint16_be = get_uint16_ne and get_uint16_le = get_uint16_ne
let get_int16_be = get_int16_ne and get_int16_le = get_int16_ne
let get_int32_be = get_int32_ne and get_int32_le = get_int32_ne
let get_int64_be = get_int64_ne and get_int64_le = get_int64_ne
let set_uint8 = set and set_int8 = set
let set_int16_ne bytes i _ = String._check_width bytes i 2; overwrite bytes
let set_int32_ne bytes i _ = String._check_width bytes i 4; overwrite bytes
let set_int64_ne bytes i _ = String._check_width bytes i 8; overwrite bytes
let set_uint16_ne = set_int16_ne and set_uint16_be = set_int16_ne and set_uint16_le = set_int16_ne
let set_int16_be = set_int16_ne and set_int16_le = set_int16_ne
let set_int32_be = set_int32_ne and set_int32_le = set_int32_ne
let set_int64_be = set_int64_ne and set_int64_le = set_int64_ne

[@@@since "4.14"]
let get_utf_8_uchar = String.get_utf_8_uchar and is_valid_utf_8 = String.is_valid_utf_8
let get_utf_16be_uchar = get_utf_8_uchar and is_valid_utf_16be = is_valid_utf_8
let get_utf_16le_uchar = get_utf_8_uchar and is_valid_utf_16le = is_valid_utf_8
let set_utf_8_uchar bytes i _ = _check_index bytes i; overwrite bytes; between 0 4
let set_utf_16be_uchar = set_utf_8_uchar and set_utf_16le_uchar = set_utf_8_uchar

[@@@since "5.0"]
let unsafe_escape = escaped
