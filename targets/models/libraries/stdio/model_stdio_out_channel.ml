let stdout = stdout and stderr = stderr
let equal _ _ = any_bool ()
let create ?binary:_ ?append:_ ?fail_if_exists:_ ?perm:_ path = open_out path
let close = close_out and close_no_err = close_out_noerr

let with_file ?binary:_ ?append:_ ?fail_if_exists:_ ?perm:_ path ~f =
  Base__Exn.protectx ~f (create path) ~finally:close

(* Writing *)
let output channel ~buf ~pos ~len = output channel buf pos len
let output_substring channel ~buf ~pos ~len = output_substring channel buf pos len
let output_string = output_string and output_bytes = output_bytes and output_char = output_char
let output_byte = output_byte and output_binary_int = output_binary_int and output_value = output_value
let output_buffer channel _buffer = _write channel
let output_lines channel _lines = _write channel
let flush = flush
let newline channel = _write channel

(* Printing *)
let fprintf = Printf.fprintf and kfprintf = Printf.kfprintf and printf = Printf.printf and eprintf = Printf.eprintf
let print_string = print_string and print_endline = print_endline and prerr_endline = prerr_endline
let print_s ?mach:_ _sexp = ()
let eprint_s = print_s

(* Whole files. Closing may fail after writing has. *)
let _write_file () =
  _system ();
  _if_misused (Base__Exn.Finally (Sys_error (any_string ()), Sys_error (any_string ())))

let write_lines _path _lines = _write_file ()
let write_all _path ~data:_ = _write_file ()

(* Position and mode *)
let seek = LargeFile.seek_out and pos = LargeFile.pos_out and length = LargeFile.out_channel_length
let set_binary_mode = set_binary_mode_out

[@@@unseen "sexp_of_t"]
