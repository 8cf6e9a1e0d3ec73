(* What strings and substrings have in common. A substring is modelled as the string that it spans. *)

let[@inline] _part text = string_make (between 0 (length text))
let[@inline] _not_negative n = match n with Some n when lt n 0 -> _out_of_range (any_string ()) | _ -> ()
let[@inline] _scan test = match test with Some test -> String.iter test "" | None -> ()
let[@inline] _separator sep = if eq (length sep) 0 then _out_of_range (any_string ())

(* Characters *)
let empty = ""
let[@inline] length text = _length text
let get text i = if in_bounds text i then _byte () else _out_of_range (any_string ())
let get_byte = get and unsafe_get = String.unsafe_get and unsafe_get_byte = String.unsafe_get
let[@inline] is_empty text = eq (length text) 0
let head ?rev:_ text = if is_empty text then None else Some (_byte ())
let get_head ?rev:_ text = get text 0
let hash _ = _hash ()
let append a b = a ^ b
let concat ?sep:_ _ = any_string ()

(* Tests *)
let is_prefix ~affix:_ _ = any_bool ()
let is_infix = is_prefix and is_suffix = is_prefix
let for_all = String.for_all and exists = String.exists

(* Parts *)
let with_range ?first:_ ?len text = _not_negative len; _part text
let with_index_range ?first:_ ?last:_ text = _part text
let trim ?drop text = _scan drop; _part text
let take ?rev:_ ?min ?max ?sat text = _not_negative min; _not_negative max; _scan sat; _part text
let drop = take
let span ?rev:_ ?min ?max ?sat text = let part = take ?min ?max ?sat text in (part, part)
let cut ?rev:_ ~sep text = _separator sep; _maybe (_part text, _part text)

let[@inline] _pieces keep_empty text =
  match keep_empty with Some false -> _gather (fun () -> _part text) | _ -> _several (_part text)

let cuts ?rev:_ ?empty ~sep text = _separator sep; _pieces empty text
let fields ?empty ?is_sep text = _scan is_sep; _pieces empty text

(* Traversals *)
let filter f text = String.iter f text; _part text
let filter_map = filter and map = String.map and mapi = String.mapi
let fold_left = String.fold_left and fold_right = String.fold_right and iter = String.iter and iteri = String.iteri
let pp ppf _ = Format._run ppf
let dump = pp

(* Conversions *)
let of_char _ = string_make 1
let of_bool _ = any_string ()
let of_int = of_bool and of_nativeint = of_bool and of_int32 = of_bool and of_int64 = of_bool and of_float = of_bool
let to_char _ = _maybe (_byte ())
let to_bool _ = _maybe (any_bool ())
let to_int _ = _maybe (any_int ())
let to_float _ = _maybe (any_scalar ())
let to_nativeint = to_float and to_int32 = to_float and to_int64 = to_float
