type extern_flags = No_sharing | Closures | Compat_32

(* The first flag is the only one that is certain to be in the list. *)
let _encode value flags =
  (* A closure that is written out may be read back and called, which no value shows. *)
  _each (function Compat_32 -> _may_fail (any_string ()) | Closures -> ignore (unknown value) | No_sharing -> ()) flags;
  match flags with Closures :: _ -> () | [] | (No_sharing | Compat_32) :: _ -> _marshal value

let to_channel channel value flags = _encode value flags; _write channel
let to_string value flags = _encode value flags; any_string ()
let to_bytes = to_string

let to_buffer bytes start count value flags =
  _check_range bytes start count "Marshal.to_buffer: substring out of bounds";
  _encode value flags;
  _may_fail "Marshal.to_buffer: buffer overflow";
  between 0 count

let header_size = between 16 20
let data_size _ _ = _maybe_out_of_range "Marshal.data_size"; _may_fail (any_string ()); _size ()
let total_size = data_size
let from_channel _channel = _read (); _may_fail (any_string ()); unknown ()
let from_bytes _ _ = _maybe_out_of_range "Marshal.from_bytes"; _may_fail (any_string ()); unknown ()
let from_string = from_bytes
