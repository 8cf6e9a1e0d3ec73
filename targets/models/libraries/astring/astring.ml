let strf = Format.asprintf
let ( ^ ) = ( ^ )

module Char = struct
  let of_byte n = if ge n 0 && le n 255 then n else _out_of_range (any_string ())
  let unsafe_of_byte n = add n 0
  let of_int n = if ge n 0 && le n 255 then Some n else None
  let to_int = int_of_char
  let hash _ = _hash ()
  let equal a b = eq a b
  let compare _ _ = any_int ()
  let pp = Model_astring_text.pp and dump = Model_astring_text.pp

  module Ascii = struct
    let is_valid _ = any_bool ()
    let is_digit = is_valid and is_hex_digit = is_valid and is_upper = is_valid and is_lower = is_valid
    let is_letter = is_valid and is_alphanum = is_valid and is_white = is_valid and is_blank = is_valid
    let is_graphic = is_valid and is_print = is_valid and is_control = is_valid
    let uppercase _ = _byte ()
    let lowercase = uppercase
    let escape _ = string_make (between 1 4)
    let escape_char = escape
  end
end

module Model_string = String

module String = struct
  include Model_astring_text

  let v ~len f = Model_string.init len f
  let equal = Model_string.equal and compare = Model_string.compare
  let find ?rev:_ ?start:_ f text = iter f text; _maybe (_index text)
  let find_sub ?rev:_ ?start:_ ~sub:_ text = _maybe (between 0 (length text))
  let uniquify strings = List._shuffle strings
  let sub_with_range = with_range and sub_with_index_range = with_index_range

  let sub ?(start = 0) ?stop text =
    let count = Option.value stop ~default:(length text) - start in
    if _within text start count then string_make count else _out_of_range (any_string ())

  (* Two substrings with the same text may differ in their base, so no literal is kept. *)
  module Sub = struct
    include Model_astring_text

    let[@inline] _same_base () = _if_misused (Invalid_argument (any_string ()))
    let empty = string_make 0

    (* A negative index may read the base string. *)
    let get text i = if lt i 0 && any_bool () then _byte () else get text i
    let get_byte = get
    let v = sub
    let of_string = Model_string.copy and to_string = Model_string.copy and rebase = Model_string.copy
    let start_pos _ = _size ()
    let stop_pos = start_pos
    let base _ = any_string ()
    let base_string = base and start = base and stop = base
    let tail ?rev:_ text = Model_astring_text._part text
    let extend ?rev:_ ?max ?sat _ = take ?max ?sat (any_string ())
    let reduce = extend
    let extent _ _ = _same_base (); any_string ()
    let overlap _ _ = _same_base (); _maybe (any_string ())
    let same_base = Model_string.equal and equal_bytes = Model_string.equal
    let compare_bytes _ _ = any_int ()
    let equal _ _ = _same_base (); any_bool ()
    let compare _ _ = _same_base (); any_int ()
    let find ?rev:_ f text = iter f text; _maybe (string_make 1)
    let find_sub ?rev:_ ~sub:_ _ = _maybe (any_string ())
    let dump_raw = pp

    (* Unlike its namesake, it drops empty fields by default. *)
    let fields ?(empty = false) ?is_sep text = fields ~empty ?is_sep text
  end

  module Ascii = struct
    let is_valid _ = any_bool ()
    let uppercase = Model_string.copy and lowercase = Model_string.copy
    let capitalize = Model_string.copy and uncapitalize = Model_string.copy
    let escape = Model_string.escaped and escape_string = Model_string.escaped
    let unescape _ = _maybe (any_string ())
    let unescape_string = unescape
  end

  module Set = struct
    include Model_astring_containers.Set

    let of_stdlib_set set = set
    let to_stdlib_set = of_stdlib_set
  end

  module Map = struct
    include Model_astring_containers.Map

    let of_stdlib_map map = map
    let to_stdlib_map = of_stdlib_map
    let dump_string_map = Model_astring_text.pp
  end
end
