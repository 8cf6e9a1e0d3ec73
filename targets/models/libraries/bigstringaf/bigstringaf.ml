(* As with any big array, the length is not followed, so no position is ever proved valid. *)

let empty = Bigarray._make Bigarray.Char Bigarray.C_layout
let[@inline] _unproved () = _maybe_out_of_range (any_string ())
let create size = if lt size 0 then _out_of_range (any_string ()) else empty
let length _ = _size ()
let of_string ~off ~len text = _check_range text off len (any_string ()); empty
let sub _ ~off:_ ~len:_ = _unproved (); empty
let copy = sub
let substring _ ~off:_ ~len = _unproved (); string_make len
let to_string _ = any_string ()

(* With no check *)
let unsafe_get _ _ = _byte ()
let unsafe_set _ _ _ = ()
let unsafe_get_int16_le _ _ = between 0 65535
let unsafe_get_int16_sign_extended_le _ _ = between (-32768) 32767
let unsafe_get_int16_be = unsafe_get_int16_le and unsafe_get_int16_sign_extended_be = unsafe_get_int16_sign_extended_le
let unsafe_get_int32_le = _binary and unsafe_get_int32_be = _binary
let unsafe_get_int64_le = _binary and unsafe_get_int64_be = _binary
let unsafe_set_int16_le = unsafe_set and unsafe_set_int32_le = unsafe_set and unsafe_set_int64_le = unsafe_set
let unsafe_set_int16_be = unsafe_set and unsafe_set_int32_be = unsafe_set and unsafe_set_int64_be = unsafe_set
let unsafe_blit _ ~src_off:_ _ ~dst_off:_ ~len:_ = ()
let unsafe_blit_from_string = unsafe_blit and unsafe_blit_from_bytes = unsafe_blit
let unsafe_blit_to_bytes = unsafe_blit
let unsafe_memcmp _ _ _ _ _ = any_int ()
let unsafe_memcmp_string = unsafe_memcmp
let unsafe_memchr _ _ _ _ = any_int ()

(* With a check *)
let get _ _ = _unproved (); _byte ()
let set _ _ _ = _unproved ()
let get_int16_le _ _ = _unproved (); between 0 65535
let get_int16_sign_extended_le _ _ = _unproved (); between (-32768) 32767
let get_int32_le _ _ = _unproved (); any_scalar ()
let get_int16_be = get_int16_le and get_int16_sign_extended_be = get_int16_sign_extended_le
let get_int32_be = get_int32_le and get_int64_le = get_int32_le and get_int64_be = get_int32_le
let set_int16_le = set and set_int32_le = set and set_int64_le = set
let set_int16_be = set and set_int32_be = set and set_int64_be = set
let blit _ ~src_off:_ _ ~dst_off:_ ~len:_ = _unproved ()
let blit_from_string = blit and blit_from_bytes = blit and blit_to_bytes = blit
let memcmp _ _ _ _ _ = _unproved (); any_int ()
let memcmp_string = memcmp
let memchr _ _ _ _ = _unproved (); any_int ()
