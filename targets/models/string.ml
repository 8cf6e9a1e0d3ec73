(* Only a string's length is followed, never its characters. Bytes shares most of these. *)

let () = exact ()

let[@inline] length text = _length text
let[@inline] get text i = if in_bounds text i then _byte () else _out_of_range "index out of bounds"
let[@inline] unsafe_get _text _i = _byte ()
let[@inline] _same_size text = string_make (length text)

(* Creation *)
let empty = "" [@@since "4.13"]
let[@inline] create n = if lt n 0 then _out_of_range (any_string ()) else string_make n [@@removed "5.0"]
let[@inline] make n _char = create n
let init n f = let text = create n in for i = 0 to n - 1 do ignore (f i) done; text
let copy text = _same_size text [@@removed "5.0"]
let of_bytes = copy and to_bytes = copy [@@since "4.13"]
let concat _separator _parts = any_string ()
let cat a b = a ^ b [@@since "4.13"]

let[@inline] sub text start count =
  if _within text start count then string_make count else _out_of_range "String.sub / Bytes.sub"

let split_on_char char text =
  of_length (between (if has_key text char () then 2 else 1) (length text + 1)) (_several (any_string ()))

let trim text = string_make (between 0 (length text))
let escaped _ = any_string ()
let uppercase_ascii = copy and lowercase_ascii = copy and capitalize_ascii = copy and uncapitalize_ascii = copy
let uppercase = copy and lowercase = copy and capitalize = copy and uncapitalize = copy [@@removed "5.0"]

(* Updates, which apply to bytes *)
let[@inline] set bytes i _char = _check_index bytes i; overwrite bytes [@@removed "5.0"]
let fill bytes start count _char = _check_range bytes start count "String.fill / Bytes.fill"; overwrite bytes
[@@removed "5.0"]

let blit source from target start count =
  if _within source from count && _within target start count then overwrite target else _out_of_range (any_string ())

let[@inline] unsafe_set bytes _i _char = overwrite bytes [@@removed "5.0"]
let unsafe_fill bytes _ _ _ = overwrite bytes [@@removed "5.0"]
let unsafe_blit _ _ bytes _ _ = overwrite bytes

(* Comparisons *)
let equal a b = eq (ordering a b) 0
let compare a b = ordering a b
let starts_with ~prefix text = ge (length text) (length prefix) && any_bool () [@@since "4.13"]
let ends_with ~suffix text = ge (length text) (length suffix) && any_bool () [@@since "4.13"]

(* Traversals *)
let iter f _text = while any_bool () do ignore (f (_byte ())) done
let iteri f text = while any_bool () do ignore (f (_index text) (_byte ())) done
let map f text = iter f text; _same_size text
let mapi f text = iteri f text; _same_size text
let fold_left f first _text = _repeat (fun acc -> f acc (_byte ())) first [@@since "4.13"]
let fold_right f _text last = _repeat (fun acc -> f (_byte ()) acc) last [@@since "4.13"]
let for_all f text = iter f text; all_chars text f [@@since "4.13"]
let exists f text = iter f text; any_bool () [@@since "4.13"]
let to_seq _text = Seq._from (fun () -> _byte ())
let to_seqi text = Seq._from (fun () -> (_index text, _byte ()))
let of_seq seq = Seq._each ignore seq; any_string ()

(* Searching. A search may start just past the end towards which it moves. *)
let[@inline] _forward_from text i = if lt i 0 || gt i (length text) then _out_of_range (any_string ())
let[@inline] _backward_from text i = if lt i (-1) || ge i (length text) then _out_of_range (any_string ())
let[@inline] _found low high = if any_bool () then between low high else raise Not_found
let[@inline] _found_opt low high = if any_bool () then Some (between low high) else None
let index text char = if has_key text char () then _index text else raise Not_found
let rindex text char = if has_key text char () then _index text else raise Not_found
let index_opt text char = if has_key text char () then Some (_index text) else None
let rindex_opt = index_opt
let index_from text i _char = _forward_from text i; _found i (length text - 1)
let rindex_from text i _char = _backward_from text i; _found 0 i
let index_from_opt text i _char = _forward_from text i; _found_opt i (length text - 1)
let rindex_from_opt text i _char = _backward_from text i; _found_opt 0 i
let contains text char = has_key text char () && gt (length text) 0
let contains_from text i _char = _forward_from text i; any_bool ()
let rcontains_from text i _char = _check_range text i 1 (any_string ()); any_bool ()

(* Binary integers *)
let[@inline] _check_width text i width = _check_range text i width "index out of bounds"
let get_uint8 text i = get text i [@@since "4.13"]
let get_int8 text i = _check_index text i; between (-128) 127 [@@since "4.13"]
let get_uint16_ne text i = _check_width text i 2; between 0 65535 [@@since "4.13"]
let get_int16_ne text i = _check_width text i 2; between (-32768) 32767 [@@since "4.13"]
let get_int32_ne text i = _check_width text i 4; any_scalar () [@@since "4.13"]
let get_int64_ne text i = _check_width text i 8; any_scalar () [@@since "4.13"]
let get_uint16_be = get_uint16_ne and get_int16_be = get_int16_ne [@@since "4.13"]
let get_uint16_le = get_uint16_ne and get_int16_le = get_int16_ne [@@since "4.13"]
let get_int32_be = get_int32_ne and get_int64_be = get_int64_ne [@@since "4.13"]
let get_int32_le = get_int32_ne and get_int64_le = get_int64_ne [@@since "4.13"]

[@@@since "4.14"]
let get_utf_8_uchar text i = _check_index text i; any_scalar ()
let get_utf_16be_uchar = get_utf_8_uchar and get_utf_16le_uchar = get_utf_8_uchar
let is_valid_utf_8 _ = any_bool ()
let is_valid_utf_16be = is_valid_utf_8 and is_valid_utf_16le = is_valid_utf_8

[@@@since "5.0"]
let hash text = digest text
let seeded_hash _ _ = _hash ()

[@@@since "5.4"]
let edit_distance ?limit:_ _ _ = between 0 max_int

let spellcheck ?max_dist words word =
  (match max_dist with Some limit -> ignore (limit word) | None -> ());
  words ignore;
  _gather any_string

[@@@since "5.5"]
let of_char _ = string_make 1
let[@inline] is_empty text = eq (length text) 0
let includes ~affix:_ _ = any_bool ()

(* Parts *)
let take_first _count text = trim text
let take_last = take_first and drop_first = take_first and drop_last = take_first
let cut_first _count text = (trim text, trim text)
let cut_last = cut_first
let take_first_while f text = iter f text; trim text
let take_last_while = take_first_while and drop_first_while = take_first_while and drop_last_while = take_first_while
let cut_first_while f text = iter f text; (trim text, trim text)
let cut_last_while = cut_first_while
let split_first ~sep:_ text = _maybe (trim text, trim text)
let split_last = split_first

let split_all ~sep:_ ?drop text =
  match drop with
  | None -> _several (trim text)
  | Some f -> ignore (f (trim text)); _gather (fun () -> trim text)

let rsplit_all = split_all

(* Searching and replacing. The empty string is also found at the very end. *)
let[@inline] _check_start text start = match start with Some i -> _forward_from text i | None -> ()
let find_first_index f ?start text = _check_start text start; iter f text; _found_opt 0 (length text - 1)
let find_last_index = find_first_index
let find_first ~sub:_ ?start text = _check_start text start; _found_opt 0 (length text)
let find_last = find_first

let find_all ~sub:_ f ?start text first =
  _check_start text start;
  _repeat (fun acc -> f (between 0 (length text)) acc) first

let rfind_all = find_all
let replace_first ~sub:_ ~by:_ ?start text = _check_start text start; any_string ()
let replace_last = replace_first and replace_all = replace_first
