(* The operations that the analyses understand. Every model sees them; docs/models.md says what they mean.
   Their types matter only to scripts/check-models, apart from the arrows, which give the arity. *)

(* Floats, boxed integers and whatever else has no parts that a program can reach. *)
type _scalar

(* Arbitrary values *)
external any_bool : unit -> bool = "%any_bool"
external any_int : unit -> int = "%any_int"
external any_string : unit -> string = "%any_string"
external any_scalar : unit -> _scalar = "%any_scalar"
external between : int -> int -> int = "%between"
external unknown : 'a -> 'b = "%unknown"

(* Control *)
external never : unit -> 'a = "%never"
external uncaught : unit -> exn = "%uncaught"
external last_resort : string -> (unit -> 'a) -> 'a = "%last_resort"
external interrupts : exn -> unit = "%interrupts"
external raise_as : string -> exn -> 'a = "%raise_as"

(* Unchecked arithmetic *)
external add : int -> int -> int = "%add"
external sub : int -> int -> int = "%sub"
external mul : int -> int -> int = "%mul"
external div : int -> int -> int = "%div"
external modulo : int -> int -> int = "%modulo"
external neg : int -> int = "%neg"
external bit_and : int -> int -> int = "%bit_and"
external bit_or : int -> int -> int = "%bit_or"
external bit_xor : int -> int -> int = "%bit_xor"
external shift_left : int -> int -> int = "%shift_left"
external shift_right : int -> int -> int = "%shift_right"
external shift_right_logical : int -> int -> int = "%shift_right_logical"

(* Unchecked comparisons *)
external eq : 'a -> 'a -> bool = "%eq"
external ne : 'a -> 'a -> bool = "%ne"
external lt : 'a -> 'a -> bool = "%lt"
external le : 'a -> 'a -> bool = "%le"
external gt : 'a -> 'a -> bool = "%gt"
external ge : 'a -> 'a -> bool = "%ge"
external functional : 'a -> 'a -> bool = "%functional"

(* Arrays and strings *)
external length : 'a -> int = "%length"
external in_bounds : 'a -> int -> bool = "%in_bounds"
external string_make : int -> string = "%string_make"
external array_make : int -> 'a array = "%array_make"
external array_get : 'a array -> 'a = "%array_get"
external array_set : 'a array -> 'a -> unit = "%array_set"

(* What guards rely on *)
external exact : unit -> unit = "%exact"
external interleave : unit -> unit = "%interleave"
external by_address : unit -> unit = "%by_address"
external ordering : 'a -> 'a -> int = "%ordering"
external digest : 'a -> int = "%digest"
external is_decimal : string -> bool = "%is_decimal"
external is_fraction : string -> bool = "%is_fraction"
external all_chars : string -> (int -> 'a) -> bool = "%all_chars"
external of_length : int -> 'a -> 'a = "%of_length"
external of_rows : int -> 'a array array -> 'a array array = "%of_rows"
external item_count : 'a -> int = "%item_count"
external set_item_count : 'a -> int -> unit = "%set_item_count"
external has_key : 'a -> 'key -> 'judge -> bool = "%has_key"
external add_key : 'a -> 'key -> 'judge -> unit = "%add_key"
external drop_keys : 'a -> unit = "%drop_keys"
external overwrite : 'a -> unit = "%overwrite"

(* Format strings *)
type ('a, 'out, 'printed, 'readers, 'receiver, 'result) _format

external format : ('a, 'out, 'c, 'd, 'e, 'result) _format -> 'out -> (unit -> 'result) -> 'a = "%format"
external scan : ('a, 'input, 'c, 'd, 'e, 'f) _format -> 'input -> (unit -> unit) -> 'd = "%scan"

external format_join :
  ('a, 'b, 'c, 'd, 'e, 'f) _format -> ('f, 'b, 'c, 'e, 'g, 'h) _format -> ('a, 'b, 'c, 'd, 'g, 'h) _format
  = "%format_join"
