(* Where Stdlib raises End_of_file, these yield None. *)

[@@@since "4.14"]
type open_flag = Stdlib.open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock

let stdin = stdin

(* Opening and closing *)
let open_bin _path = _system (); any_scalar ()
let open_text _path = _system (); any_scalar ()
let open_gen flags _mode _path = _open_with flags; _system (); any_scalar ()
let close _channel = ()
let close_noerr _channel = ()
let _using channel f = Fun.protect ~finally:(fun () -> close_noerr channel) (fun () -> f channel)
let with_open_bin path f = _using (open_bin path) f
let with_open_text path f = _using (open_text path) f
let with_open_gen flags mode path f = _using (open_gen flags mode path) f

(* Reading *)
let input_char _channel = _transfer (); _maybe (_byte ())
let input_byte _channel = _transfer (); _maybe (_byte ())
let input_line _channel = _transfer (); _maybe (any_string ())
let input_all _channel = _transfer (); any_string ()
let input channel bytes start count = input channel bytes start count
let really_input _channel bytes start count = _check_range bytes start count "really_input"; _transfer (); _maybe ()
let really_input_string _channel n = let text = Bytes.create n in _transfer (); _maybe text

(* Position and mode *)
let seek _channel _ = _system ()
let pos _channel = any_scalar ()
let length _channel = _system (); any_scalar ()
let set_binary_mode _channel _ = ()

[@@@since "5.1"]
let input_lines _channel = _transfer (); _gather any_string
let fold_lines f first _channel = _transfer (); _repeat (fun acc -> f acc (any_string ())) first
let isatty _channel = any_bool ()

[@@@since "5.2"]
let input_bigarray _channel _ _ count = _maybe_out_of_range "input_bigarray"; _transfer (); between 0 count
let really_input_bigarray _channel _ _ _ = _maybe_out_of_range "really_input_bigarray"; _transfer (); _maybe ()
let is_binary_mode _channel = any_bool ()
