let stdin = stdin
let equal _ _ = any_bool ()
let create ?binary:_ path = open_in path
let close = close_in
let with_file ?binary:_ path ~f = Base__Exn.protectx ~f (create path) ~finally:close

(* Reading *)
let input channel ~buf ~pos ~len = input channel buf pos len
let really_input_exn channel ~buf ~pos ~len = really_input channel buf pos len
let really_input channel ~buf ~pos ~len = In_channel.really_input channel buf pos len
let input_char channel = In_channel.input_char channel
let input_byte channel = In_channel.input_byte channel
let input_binary_int _channel = _transfer (); _maybe (any_int ())
let input_all channel = In_channel.input_all channel

(* Lines *)
let input_line ?fix_win_eol:_ channel = In_channel.input_line channel
let input_line_exn ?fix_win_eol:_ _channel = _read (); any_string ()
let input_lines ?fix_win_eol:_ channel = In_channel.input_lines channel
let fold_lines ?fix_win_eol:_ channel ~init ~f = In_channel.fold_lines f init channel
let iter_lines ?fix_win_eol:_ channel ~f = In_channel.fold_lines (fun () line -> f line) () channel

(* Whole files *)
let read_lines ?fix_win_eol:_ _path = _system (); _gather any_string
let read_all _path = _system (); any_string ()

(* Position and mode *)
let seek = LargeFile.seek_in and pos = LargeFile.pos_in and length = LargeFile.in_channel_length
let set_binary_mode = set_binary_mode_in

[@@@unseen "unsafe_input_value input_buffer"]
