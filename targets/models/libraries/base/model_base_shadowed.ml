(* The names of Stdlib that Base keeps as they are, most of them only to deprecate them. *)

exception Exit = Exit
exception Not_found = Not_found

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise"
external ( && ) : bool -> bool -> bool = "%and"
external ( & ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
external ( or ) : bool -> bool -> bool = "%or"

(* These stay the same definitions, so that calls of them are still expanded in place. *)
include (Stdlib : sig
  val failwith : string -> 'a
  val invalid_arg : string -> 'a
  val ( |> ) : 'a -> ('a -> 'b) -> 'b
  val ( @@ ) : ('a -> 'b) -> 'a -> 'b
  val not : bool -> bool
  val ignore : 'a -> unit
  val fst : 'a * 'b -> 'a
  val snd : 'a * 'b -> 'b
  val ref : 'a -> 'a ref
  val ( ! ) : 'a ref -> 'a
  val ( := ) : 'a ref -> 'a -> unit
  val incr : int ref -> unit
  val decr : int ref -> unit
  val ( == ) : 'a -> 'a -> bool
  val ( != ) : 'a -> 'a -> bool
  val ( ^ ) : string -> string -> string
  val succ : int -> int
  val pred : int -> int
  val ( mod ) : int -> int -> int
  val format_of_string : 'a -> 'a

  val ( ^^ ) :
    ('a, 'b, 'c, 'd, 'e, 'f) _format -> ('f, 'b, 'c, 'e, 'g, 'h) _format -> ('a, 'b, 'c, 'd, 'g, 'h) _format
end)

(* Lists, and the end of the program *)
let ( @ ) = ( @ ) and exit = exit and at_exit = at_exit and do_at_exit = do_at_exit

(* Numbers *)
let ( ~+ ) = ( ~+ ) and max_int = max_int and min_int = min_int and ( ~+. ) = ( ~+. ) and sqrt = sqrt
let exp = exp and log = log and log10 = log10 and expm1 = expm1 and log1p = log1p and cos = cos and sin = sin
let tan = tan and acos = acos and asin = asin and atan = atan and atan2 = atan2 and hypot = hypot
let cosh = cosh and sinh = sinh and tanh = tanh and acosh = acosh and asinh = asinh and atanh = atanh
let ceil = ceil and floor = floor and abs_float = abs_float and copysign = copysign and mod_float = mod_float
let frexp = frexp and ldexp = ldexp and modf = modf and infinity = infinity and neg_infinity = neg_infinity
let nan = nan and max_float = max_float and min_float = min_float and epsilon_float = epsilon_float
let classify_float = classify_float

(* Conversions *)
let float = float and float_of_int = float_of_int and truncate = truncate and int_of_float = int_of_float
let int_of_char = int_of_char and char_of_int = char_of_int and string_of_bool = string_of_bool
let bool_of_string_opt = bool_of_string_opt and bool_of_string = bool_of_string
let string_of_int = string_of_int and int_of_string_opt = int_of_string_opt and int_of_string = int_of_string
let string_of_float = string_of_float and float_of_string_opt = float_of_string_opt
let float_of_string = float_of_string and valid_float_lexem = valid_float_lexem
let string_of_format = string_of_format

(* Output *)
let stdout = stdout and stderr = stderr and print_char = print_char and print_string = print_string
let print_bytes = print_bytes and print_int = print_int and print_float = print_float
let print_endline = print_endline and print_newline = print_newline and prerr_char = prerr_char
let prerr_string = prerr_string and prerr_bytes = prerr_bytes and prerr_int = prerr_int
let prerr_float = prerr_float and prerr_endline = prerr_endline and prerr_newline = prerr_newline
let open_out = open_out and open_out_bin = open_out_bin and open_out_gen = open_out_gen and flush = flush
let flush_all = flush_all and output_char = output_char and output_string = output_string
let output_bytes = output_bytes and output = output and output_substring = output_substring
let output_byte = output_byte and output_binary_int = output_binary_int and output_value = output_value
let seek_out = seek_out and pos_out = pos_out and out_channel_length = out_channel_length
let close_out = close_out and close_out_noerr = close_out_noerr and set_binary_mode_out = set_binary_mode_out

(* Input *)
let stdin = stdin and read_line = read_line and read_int_opt = read_int_opt and read_int = read_int
let read_float_opt = read_float_opt and read_float = read_float and open_in = open_in
let open_in_bin = open_in_bin and open_in_gen = open_in_gen and input_char = input_char
let input_line = input_line and input = input and really_input = really_input
let really_input_string = really_input_string and unsafe_really_input = unsafe_really_input
let input_byte = input_byte and input_binary_int = input_binary_int and input_value = input_value
let seek_in = seek_in and pos_in = pos_in and in_channel_length = in_channel_length and close_in = close_in
let close_in_noerr = close_in_noerr and set_binary_mode_in = set_binary_mode_in

(* Places in the source *)
let __LOC__ = __LOC__ and __FILE__ = __FILE__ and __LINE__ = __LINE__ and __MODULE__ = __MODULE__
let __POS__ = __POS__ and __FUNCTION__ = __FUNCTION__ and __LOC_OF__ = __LOC_OF__ and __LINE_OF__ = __LINE_OF__
let __POS_OF__ = __POS_OF__

module LargeFile = LargeFile
