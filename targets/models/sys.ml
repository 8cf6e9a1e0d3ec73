let () = exact ()

type backend_type = Native | Bytecode | Other of string
type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)

exception Break

(* The process *)
let argv = _filled (_positive ()) (any_string ())
let executable_name = any_string ()
let interactive = ref (any_bool ())
let getenv _ = _may_raise Not_found; any_string ()
let getenv_opt _ = _maybe (any_string ())
let command _ = _system (); between 0 255
let time () = any_scalar ()
let[@inline] opaque_identity x = x

(* Files *)
let file_exists _ = any_bool ()
let is_directory _ = _system (); any_bool ()
let remove _ = _system ()
let rename _ _ = _system ()
let chdir _ = _system ()
let mkdir _ _ = _system () [@@since "4.12"]
let rmdir _ = _system () [@@since "4.12"]
let getcwd () = _system (); any_string ()
let readdir _ = _system (); _filled (_size ()) (any_string ())

(* The platform *)
let os_type = any_string () and ocaml_version = any_string ()
let backend_type = _either (_either Native Bytecode) (Other (any_string ()))
let unix = any_bool () and win32 = any_bool () and cygwin = any_bool () and big_endian = any_bool ()
let word_size = between 32 64 and int_size = between 31 63
let max_string_length = between 16777211 144115188075855863
let max_array_length = between 2097151 18014398509481983
let max_floatarray_length = max_array_length
let runtime_variant () = any_string ()
let runtime_parameters () = any_string ()
let enable_runtime_warnings _ = ()
let runtime_warnings_enabled () = any_bool ()

(* Signals. A handler counts as called. What it raises into the code that it interrupts is not reported. *)
let _behaviors = [| Signal_default; Signal_ignore |]

let set_signal _number behavior =
  _if_misused (_either (Invalid_argument "Sys.signal: unavailable signal") (Sys_error (any_string ())));
  array_set _behaviors behavior;
  match behavior with
  | Signal_handle handler -> if any_bool () then (try handler (any_int ()) with error -> interrupts error)
  | Signal_default | Signal_ignore -> ()

let signal number behavior = set_signal number behavior; array_get _behaviors
let catch_break _ = ()
let _signal = between (-64) (-1)
let sigabrt = _signal and sigalrm = _signal and sigfpe = _signal and sighup = _signal and sigill = _signal
let sigint = _signal and sigkill = _signal and sigpipe = _signal and sigquit = _signal and sigsegv = _signal
let sigterm = _signal and sigusr1 = _signal and sigusr2 = _signal and sigchld = _signal and sigcont = _signal
let sigstop = _signal and sigtstp = _signal and sigttin = _signal and sigttou = _signal and sigvtalrm = _signal
let sigprof = _signal and sigbus = _signal and sigpoll = _signal and sigsys = _signal and sigtrap = _signal
let sigurg = _signal and sigxcpu = _signal and sigxfsz = _signal

module Immediate64 = struct
  module Make (Immediate : sig type t end) (Non_immediate : sig type t end) = struct
    type 'a repr = Immediate | Non_immediate
    let repr = _either Immediate Non_immediate [@@since "4.10"]
  end
end

[@@@since "4.14"]
type extra_prefix = Plus | Tilde
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : (extra_prefix * string) option }

let development_version = any_bool ()

let ocaml_release =
  { major = _size (); minor = _size (); patchlevel = _size (); extra = _maybe (_either Plus Tilde, any_string ()) }

[@@@since "5.1"]
let is_regular_file _ = _system (); any_bool ()

[@@@since "5.3"]
let poll_actions () = ()

[@@@since "5.4"]
let io_buffer_size = _positive ()
let sigio = _signal and sigwinch = _signal
let signal_to_string _ = _maybe_out_of_range (any_string ()); any_string ()
let signal_of_int _ = _maybe_out_of_range (any_string ()); any_int ()
let signal_to_int = signal_of_int

[@@@since "5.5"]
let runtime_executable = any_string ()
