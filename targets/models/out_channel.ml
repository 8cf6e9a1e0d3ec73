[@@@since "4.14"]
type open_flag = Stdlib.open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock

let stdout = stdout and stderr = stderr

(* Opening and closing *)
let open_bin _path = _system (); Opened_out_channel (any_scalar ())
let open_text _path = _system (); Opened_out_channel (any_scalar ())
let open_gen flags _mode _path = _open_with flags; _system (); Opened_out_channel (any_scalar ())
let close channel = _write channel
let close_noerr _channel = ()
let _using channel f = Fun.protect ~finally:(fun () -> close_noerr channel) (fun () -> f channel)
let with_open_bin path f = _using (open_bin path) f
let with_open_text path f = _using (open_text path) f
let with_open_gen flags mode path f = _using (open_gen flags mode path) f

(* Writing *)
let output_char = output_char and output_byte = output_byte
let output_string = output_string and output_bytes = output_bytes
let output = output and output_substring = output_substring
let flush = flush and flush_all = flush_all

(* Position and mode *)
let seek = LargeFile.seek_out and pos = LargeFile.pos_out and length = LargeFile.out_channel_length
let set_binary_mode = set_binary_mode_out
let set_buffered channel _ = _write channel
let is_buffered _channel = any_bool ()

[@@@since "5.1"]
let isatty _channel = any_bool ()

[@@@since "5.2"]
let output_bigarray channel _ _ _ = _maybe_out_of_range "output_bigarray"; _write channel
let is_binary_mode _channel = any_bool ()
