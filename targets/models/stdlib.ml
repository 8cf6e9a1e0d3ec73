(* Opened in every file. It also holds the private helpers that the other models share. *)

type 'a option = None | Some of 'a
type ('a, 'b) result = Ok of 'a | Error of 'b
type 'a ref = { mutable contents : 'a }

let () = exact ()

(* Exceptions *)
exception Assert_failure of (string * int * int)
exception Division_by_zero
exception End_of_file
exception Exit
exception Failure of string
exception Invalid_argument of string
exception Match_failure of (string * int * int)
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception Sys_blocked_io
exception Sys_error of string
exception Undefined_recursive_module of (string * int * int)

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise"
let[@inline] failwith message = raise (Failure message)
let[@inline] invalid_arg message = raise (Invalid_argument message)
let[@inline] _may_raise error = if any_bool () then raise error
let[@inline] _may_fail message = if any_bool () then raise (Failure message)
let[@inline] _out_of_range message = raise_as "bounds" (Invalid_argument message)
let[@inline] _maybe_out_of_range message = if any_bool () then _out_of_range message
let[@inline] _if_misused error = if any_bool () then raise_as "usage" error

(* Functions, pairs and references *)
let[@inline] ( |> ) x f = f x
let[@inline] ( @@ ) f x = f x
let[@inline] _cast value = value [@@cast]
let[@inline] ignore _value = ()
let[@inline] fst pair = match pair with first, _ -> first
let[@inline] snd pair = match pair with _, second -> second
let[@inline] ref value = { contents = value }
let[@inline] ( ! ) cell = cell.contents
let[@inline] ( := ) cell value = cell.contents <- value
let[@inline] incr cell = cell.contents <- add cell.contents 1
let[@inline] decr cell = cell.contents <- sub cell.contents 1
let[@inline] _either a b = if any_bool () then a else b
let[@inline] _maybe value = if any_bool () then Some value else None
let[@inline] _present option = match option with Some value -> value | None -> never ()

(* Booleans *)
external ( && ) : bool -> bool -> bool = "%and"
external ( & ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
external ( or ) : bool -> bool -> bool = "%or"
let[@inline] not b = if b then false else true

(* Comparisons *)
let[@inline] _incomparable () = raise_as "compare" (Invalid_argument "compare: functional value")
let[@inline] _compare a b = if functional a b then _incomparable () else ()
let[@inline] ( = ) a b = if functional a b then _incomparable () else eq a b
let[@inline] ( <> ) a b = if functional a b then _incomparable () else ne a b
let[@inline] ( < ) a b = if functional a b then _incomparable () else lt a b
let[@inline] ( > ) a b = if functional a b then _incomparable () else gt a b
let[@inline] ( <= ) a b = if functional a b then _incomparable () else le a b
let[@inline] ( >= ) a b = if functional a b then _incomparable () else ge a b
let[@inline] ( == ) a b = by_address (); eq a b
let[@inline] ( != ) a b = by_address (); ne a b
let[@inline] _order () = between (-1) 1
let[@inline] compare a b = if functional a b then _incomparable () else ordering a b
let[@inline] min a b = if b < a then b else a
let[@inline] max a b = if b > a then b else a

(* Integers *)
let max_int = 4611686018427387903
let min_int = -4611686018427387904
let[@inline] ( ~- ) n = neg n
let[@inline] ( ~+ ) n = add n 0
let[@inline] succ n = add n 1
let[@inline] pred n = sub n 1
let[@inline] ( + ) a b = add a b
let[@inline] ( - ) a b = sub a b
let[@inline] ( * ) a b = mul a b
let[@inline] ( / ) a b = if eq b 0 then raise_as "division" Division_by_zero else div a b
let[@inline] ( mod ) a b = if eq b 0 then raise_as "division" Division_by_zero else modulo a b
let[@inline] abs n = if lt n 0 then neg n else n
let[@inline] ( land ) a b = bit_and a b
let[@inline] ( lor ) a b = bit_or a b
let[@inline] ( lxor ) a b = bit_xor a b
let[@inline] lnot n = sub (-1) n
let[@inline] ( lsl ) n bits = shift_left n bits
let[@inline] ( lsr ) n bits = shift_right_logical n bits
let[@inline] ( asr ) n bits = shift_right n bits

(* Sizes and ranges. Nothing in memory has more parts than the longest string. *)
let[@inline] _size () = between 0 144115188075855863
let[@inline] _positive () = between 1 144115188075855863
let[@inline] _byte () = between 0 255
let[@inline] _hash () = between 0 1073741823
let[@inline] _length x = length x
let[@inline] _index x = between 0 (length x - 1)
let[@inline] _within x start count = ge start 0 && ge count 0 && le start (length x - count)
let[@inline] _check_range x start count name = if _within x start count then () else _out_of_range name
let[@inline] _check_index x i = if in_bounds x i then () else _out_of_range "index out of bounds"

(* Floats *)
type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let infinity = any_scalar () and neg_infinity = any_scalar () and nan = any_scalar ()
let max_float = any_scalar () and min_float = any_scalar () and epsilon_float = any_scalar ()
let[@inline] ( ~-. ) _x = any_scalar ()
let[@inline] ( ~+. ) _x = any_scalar ()
let[@inline] ( +. ) _x _y = any_scalar ()
let[@inline] ( -. ) _x _y = any_scalar ()
let[@inline] ( *. ) _x _y = any_scalar ()
let[@inline] ( /. ) _x _y = any_scalar ()
let _unary _ = any_scalar ()
let _binary _ _ = any_scalar ()
let sqrt = _unary and exp = _unary and expm1 = _unary and log = _unary and log10 = _unary and log1p = _unary
let cos = _unary and sin = _unary and tan = _unary and acos = _unary and asin = _unary and atan = _unary
let cosh = _unary and sinh = _unary and tanh = _unary
let acosh = _unary and asinh = _unary and atanh = _unary [@@since "4.13"]
let ceil = _unary and floor = _unary and abs_float = _unary and float = _unary and float_of_int = _unary
let ( ** ) = _binary and atan2 = _binary and hypot = _binary
let copysign = _binary and mod_float = _binary and ldexp = _binary
let frexp _ = (any_scalar (), any_int ())
let modf _ = (any_scalar (), any_scalar ())
let truncate _ = any_int ()
let int_of_float _ = any_int ()
let classify_float _ = _either (_either FP_normal FP_subnormal) (_either FP_zero (_either FP_infinite FP_nan))

(* Characters, strings and conversions *)
let[@inline] ( ^ ) a b = string_make (length a + length b)
let[@inline] int_of_char c = c land 255
let[@inline] char_of_int n = if ge n 0 && le n 255 then n else _out_of_range "char_of_int"
let string_of_bool _ = string_make (between 4 5)
let string_of_int _ = string_make (between 1 20)
let string_of_float _ = string_make (between 2 24)
let valid_float_lexem _ = any_string ()
let bool_of_string text = match text with "true" -> true | "false" -> false | _ -> invalid_arg "bool_of_string"
let[@inline] _is_int text = is_decimal text || has_key text "int" ()
let[@inline] _is_float text = is_decimal text || is_fraction text || has_key text "float" ()
let int_of_string text = if _is_int text then any_int () else failwith "int_of_string"
let float_of_string text = if _is_float text then any_scalar () else failwith "float_of_string"
let bool_of_string_opt _ = _maybe (any_bool ())
let int_of_string_opt text = if _is_int text then Some (any_int ()) else None
let float_of_string_opt text = if _is_float text then Some (any_scalar ()) else None

(* Lists. The helpers are inline so that two uses in one model do not mix their elements. *)
let rec ( @ ) front back =
  of_length (length front + length back) (match front with x :: rest -> x :: (rest @ back) | [] -> back)

(* Any element. It yields nothing for [], so use it only on a path that can be skipped. *)
let[@inline] _element list =
  let rest = ref list in
  while any_bool () do match !rest with _ :: tail -> rest := tail | [] -> () done;
  match !rest with x :: _ -> x | [] -> never ()

let[@inline] _each f list =
  let rest = ref list in
  while any_bool () do match !rest with x :: tail -> rest := tail; ignore (f x) | [] -> () done

(* One or more of [x]; then any number of what [next] gives. *)
let[@inline] _several x = let tail = ref [] in while any_bool () do tail := x :: !tail done; x :: !tail
let[@inline] _gather next = let all = ref [] in while any_bool () do all := next () :: !all done; !all

(* What is left in an accumulator after any number of steps. *)
let[@inline] _repeat step first = let acc = ref first in while any_bool () do acc := step !acc done; !acc

(* The contents of a mutable container, and an array that holds [x]. *)
let[@inline] _cell () = array_make (_size ())
let[@inline] _filled n x = let array = array_make n in array_set array x; array
let[@inline] _copy source target = if any_bool () then array_set target (array_get source)

(* Lazy values *)
type 'a _lazy = { mutable _force : unit -> 'a }

module CamlinternalLazy = struct exception Undefined end

(* With threads, domains or effects, a value may be in the middle of being forced though it never forces itself. *)
let _interleaved = ref false
let[@inline] _start_interleaving () = _interleaved := true; interleave ()

let _force_lazy value =
  overwrite value;
  if !_interleaved then _if_misused CamlinternalLazy.Undefined;
  if any_bool () then raise_as "lazy" CamlinternalLazy.Undefined else value._force ()

(* Channels. Writes to the two standard ones are taken to succeed. *)
type out_channel = Standard_out_channel | Opened_out_channel of _scalar

type open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock

let stdin = any_scalar ()
let stdout = Standard_out_channel
let stderr = Standard_out_channel

(* A transfer can block only in a program that asks for non-blocking mode somewhere. *)
let _nonblocking = ref false
let _open_with flags = _each (function Open_nonblock -> _nonblocking := true | _ -> ()) flags
let[@inline] _system () = if any_bool () then raise (Sys_error (any_string ()))
let[@inline] _transfer () = _system (); if !_nonblocking then _if_misused Sys_blocked_io
let[@inline] _read () = _transfer (); _may_raise End_of_file
let[@inline] _write channel = match channel with Standard_out_channel -> () | Opened_out_channel _ -> _transfer ()

(* Standard output and input *)
let _print _ = ()
let print_char = _print and print_string = _print and print_bytes = _print and print_int = _print
let print_float = _print and print_endline = _print and print_newline = _print
let prerr_char = _print and prerr_string = _print and prerr_bytes = _print and prerr_int = _print
let prerr_float = _print and prerr_endline = _print and prerr_newline = _print
let read_line () = _read (); any_string ()
let read_int () = _read (); _may_fail "int_of_string"; any_int ()
let read_float () = _read (); _may_fail "float_of_string"; any_scalar ()
let read_int_opt () = _read (); _maybe (any_int ())
let read_float_opt () = _read (); _maybe (any_scalar ())

(* Output channels *)
let open_out _path = _system (); Opened_out_channel (any_scalar ())
let open_out_bin _path = _system (); Opened_out_channel (any_scalar ())
let open_out_gen flags _mode _path = _open_with flags; _system (); Opened_out_channel (any_scalar ())
let flush channel = _write channel
let flush_all () = ()
let output_char channel _ = _write channel
let output_string channel _ = _write channel
let output_bytes channel _ = _write channel
let output_byte channel _ = _write channel
let output_binary_int channel _ = _write channel
let output channel bytes start count = _check_range bytes start count "output"; _write channel
let output_substring channel text start count = _check_range text start count "output_substring"; _write channel
let[@inline] _marshal value = if functional value value then invalid_arg "output_value: functional value"
let output_value channel value = _marshal value; _write channel
let seek_out _channel _ = _system ()
let pos_out _channel = any_int ()
let out_channel_length _channel = _system (); between 0 max_int
let set_binary_mode_out channel _ = _write channel
let close_out channel = _write channel
let close_out_noerr _channel = ()

(* Input channels *)
let open_in _path = _system (); any_scalar ()
let open_in_bin _path = _system (); any_scalar ()
let open_in_gen flags _mode _path = _open_with flags; _system (); any_scalar ()
let input_char _channel = _read (); _byte ()
let input_byte _channel = _read (); _byte ()
let input_line _channel = _read (); any_string ()
let input_binary_int _channel = _read (); any_int ()
let input_value _channel = _read (); _may_fail (any_string ()); unknown ()

let input _channel bytes start count =
  _check_range bytes start count "input"; overwrite bytes; _transfer (); between 0 count

let really_input _channel bytes start count = _check_range bytes start count "really_input"; overwrite bytes; _read ()
let unsafe_really_input _channel bytes _start _count = overwrite bytes; _read ()
let really_input_string _channel n = if lt n 0 then _out_of_range "Bytes.create" else (_read (); string_make n)
let seek_in _channel _ = _system ()
let pos_in _channel = any_int ()
let in_channel_length _channel = _system (); between 0 max_int
let set_binary_mode_in _channel _ = ()
let close_in _channel = ()
let close_in_noerr _channel = ()

module LargeFile = struct
  let seek_out _channel _ = _system ()
  let seek_in _channel _ = _system ()
  let pos_out _channel = any_scalar ()
  let pos_in _channel = any_scalar ()
  let out_channel_length _channel = _system (); any_scalar ()
  let in_channel_length _channel = _system (); any_scalar ()
end

(* Format strings *)
let string_of_format _ = any_string ()
let[@inline] format_of_string text = text
let[@inline] ( ^^ ) first second = format_join first second

(* Places in the source *)
let __LOC__ = any_string () and __FILE__ = any_string () and __MODULE__ = any_string ()
let __FUNCTION__ = any_string () [@@since "4.12"]
let __LINE__ = _size ()
let __POS__ = (__FILE__, __LINE__, _size (), _size ())
let __LOC_OF__ x = (__LOC__, x)
let __LINE_OF__ x = (__LINE__, x)
let __POS_OF__ x = (__POS__, x)

(* The end of the program *)
let _exit_hooks : (unit -> unit) array = _cell ()
let at_exit hook = array_set _exit_hooks hook
let do_at_exit () = while any_bool () do array_get _exit_hooks () done
let exit _status = do_at_exit (); never ()

(* May run a callback for its effects, and drops what it raises. *)
let[@inline] _quietly callback = if any_bool () then try ignore (callback ()) with _ -> ()

(* For a callback that runs at a time of the runtime's choosing. The code that follows may wait for its effects,
   but no handler can be counted on, so what it raises escapes at the end of the program. *)
let[@inline] _sometime callback = _quietly callback; at_exit (fun () -> ignore (callback ()))

[@@@since "5.0"]
let do_domain_local_at_exit = ref (fun () -> ())
