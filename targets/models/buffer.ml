(* A buffer's length is not followed, so no position in it is ever proved valid. *)

let () = exact ()

let create _ = any_scalar ()
let contents _ = any_string ()
let to_bytes = contents
let length _ = _size ()
let clear buffer = overwrite buffer
let reset = clear
let sub _ _start count = _maybe_out_of_range "Buffer.sub"; string_make count
let blit _ _from target _start _count = _maybe_out_of_range "Buffer.blit"; overwrite target
let nth _ _ = _maybe_out_of_range "Buffer.nth"; _byte ()
let truncate buffer n = overwrite buffer; if ne n 0 then _maybe_out_of_range "Buffer.truncate"
let output_buffer channel _ = _write channel

(* Appending *)
let _append buffer _ = overwrite buffer
let add_char = _append and add_string = _append and add_bytes = _append and add_buffer = _append
let add_utf_8_uchar = _append and add_utf_16le_uchar = _append and add_utf_16be_uchar = _append
let add_uint8 = _append and add_uint16_ne = _append and add_uint16_be = _append and add_uint16_le = _append
let add_int8 = _append and add_int16_ne = _append and add_int16_be = _append and add_int16_le = _append
let add_int32_ne = _append and add_int32_be = _append and add_int32_le = _append
let add_int64_ne = _append and add_int64_be = _append and add_int64_le = _append

let add_substring buffer text start count =
  overwrite buffer;
  _check_range text start count "Buffer.add_substring/add_subbytes"

let add_subbytes = add_substring

let add_substitute buffer f _ =
  overwrite buffer;
  while any_bool () do ignore (f (any_string ())) done; _may_raise Not_found

let add_channel buffer _channel n = overwrite buffer; if lt n 0 then _out_of_range "Buffer.add_channel" else _read ()

(* Sequences *)
let to_seq _ = Seq._from (fun () -> _byte ())
let to_seqi _ = Seq._from (fun () -> (_size (), _byte ()))
let add_seq buffer seq = overwrite buffer; Seq._each ignore seq
let of_seq seq = Seq._each ignore seq; any_scalar ()
