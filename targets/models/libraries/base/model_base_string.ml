open Model_base_container

include Indexed (struct
  type ('a, 'witness) t = string
  type 'a element = int
  let any _text = _byte ()
end)

let[@inline] length text = _length text
let[@inline] is_empty text = eq (_length text) 0
let[@inline] get text i = String.get text i
let unsafe_get = String.unsafe_get
let max_length = Sys.max_string_length
let[@inline] _part text = string_make (between 0 (_length text))

(* Creation *)
let make = String.make
let init n ~f = String.init n f
let[@inline] of_string text = text
let[@inline] to_string text = text
let of_char _ = string_make 1
let of_char_list _ = any_string ()
let to_list_rev = to_list
let[@inline] ( ^ ) a b = a ^ b
let concat ?sep:_ _ = any_string ()
let concat_array = concat
let copy = String.copy and escaped = String.escaped
let rev = copy and uppercase = copy and lowercase = copy and capitalize = copy and uncapitalize = copy
let tr ~target:_ ~replacement:_ text = copy text
let t_of_sexp = Model_sexp_conv.string_of_sexp

(* Traversals *)
let iteri text ~f = String.iteri f text
let map text ~f = String.map f text
let mapi text ~f = String.mapi f text
let concat_map ?sep:_ text ~f = iter text ~f; any_string ()
let filter text ~f = iter text ~f; _part text
let filteri text ~f = iteri text ~f; _part text

(* Parts *)
let[@inline] sub text ~pos ~len = if _within text pos len then string_make len else _out_of_range (any_string ())
let subo ?pos ?len text = check_part pos len; _part text
let prefix text n = if lt n 0 then _out_of_range (any_string ()) else _part text
let suffix = prefix and drop_prefix = prefix and drop_suffix = prefix
let strip ?drop text = (match drop with Some f -> iter text ~f | None -> ()); _part text
let lstrip = strip and rstrip = strip
let is_prefix _ ~prefix:_ = any_bool ()
let is_suffix _ ~suffix:_ = any_bool ()
let chop_prefix text ~prefix:_ = _maybe (_part text)
let chop_suffix text ~suffix:_ = _maybe (_part text)
let chop_prefix_if_exists text ~prefix:_ = _part text
let chop_suffix_if_exists text ~suffix:_ = _part text
let chop_prefix_exn text ~prefix:_ = if any_bool () then _part text else invalid_arg (any_string ())
let chop_suffix_exn text ~suffix = chop_prefix_exn text ~prefix:suffix
let common_prefix _ = any_string ()
let common_suffix = common_prefix

(* Splitting *)
let split _ ~on:_ = _several (any_string ())
let split_on_chars = split
let split_lines _ = _gather any_string
let lsplit2 text ~on:_ = _maybe (_part text, _part text)
let lsplit2_exn text ~on = found (lsplit2 text ~on)
let rsplit2 = lsplit2 and rsplit2_exn = lsplit2_exn

(* Searching for a character *)
let mem _ _ = any_bool ()
let contains ?pos ?len _ _ = check_part pos len; any_bool ()
let index = String.index_opt and rindex = String.rindex_opt
let index_from = String.index_from_opt and rindex_from = String.rindex_from_opt
let index_exn text c = found (index text c)
let rindex_exn = index_exn
let index_from_exn text i c = found (index_from text i c)
let rindex_from_exn text i c = found (rindex_from text i c)
let lfindi ?pos text ~f = check_part pos None; iteri text ~f; index text 0
let rfindi = lfindi

(* Searching for a string *)
let is_substring _ ~substring:_ = any_bool ()
let is_substring_at text ~pos ~substring:_ = _check_range text pos 0 (any_string ()); any_bool ()
let substr_index ?pos:_ _ ~pattern:_ = _maybe (_size ())
let substr_index_exn ?pos:_ _ ~pattern:_ = Model_base_error._may_fail (); _size ()
let substr_index_all _ ~may_overlap:_ ~pattern:_ = _gather _size
let substr_replace_first ?pos:_ _ ~pattern:_ ~with_:_ = any_string ()
let substr_replace_all _ ~pattern:_ ~with_:_ = any_string ()

module Caseless = struct
  let is_prefix = is_prefix and is_suffix = is_suffix and is_substring = is_substring
  let _test _ _ = any_bool ()
  let hash = Model_base_identity.Identifiable.hash and sexp_of_t = Model_sexp_conv._atom
  let comparator = Model_base_identity.Comparable.comparator and compare = Model_base_comparisons.compare
  let equal = _test and ( = ) = _test and ( <> ) = _test
  let ( < ) = _test and ( > ) = _test and ( <= ) = _test and ( >= ) = _test

  [@@@unseen "hash_fold_t t_of_sexp t_sexp_grammar min max ascending descending between clamp_exn clamp"]
  [@@@unseen "is_substring_at substr_index substr_index_exn substr_index_all substr_replace_first"]
  [@@@unseen "substr_replace_all"]
end

module Escaping = struct
  let is_char_escaped text ~escape_char:_ i = _check_range text i 1 (any_string ()); any_bool ()
  let is_char_escaping = is_char_escaped and is_char_literal = is_char_escaped
  let split _ ~on:_ ~escape_char:_ = _several (any_string ())

  [@@@unseen "escape_gen_exn escape_gen escape unescape_gen_exn unescape_gen unescape index index_exn rindex"]
  [@@@unseen "rindex_exn index_from index_from_exn rindex_from rindex_from_exn split_on_chars lsplit2 lsplit2_exn"]
  [@@@unseen "rsplit2 rsplit2_exn lstrip_literal rstrip_literal strip_literal"]
end

include Model_base_identity.Identifiable

[@@@unseen "t_sexp_grammar hashable Search_pattern tr_multi common_suffix_length common_prefix_length"]
[@@@unseen "common_suffix2 common_prefix2 common_suffix2_length common_prefix2_length"]

[@@@since "0.16"]
let concat_lines ?crlf:_ _ = any_string ()
let pad_left ?char:_ _ ~len:_ = any_string ()
let pad_right = pad_left

[@@@since "0.17"]
let to_sequence _ = Model_base_sequence._from _byte
