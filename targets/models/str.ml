type split_result = Text of string | Delim of string

(* Patterns. Their text is not read, so any may be malformed. *)
let regexp _ = _if_misused (Failure (any_string ())); any_scalar ()
let regexp_case_fold = regexp and regexp_string = _unary and regexp_string_case_fold = _unary
let quote _ = any_string ()

(* Matching *)
let string_match _ text start = String._forward_from text start; any_bool ()
let string_partial_match = string_match
let search_forward _ text start = String._forward_from text start; String._found start (length text)
let search_backward _ text start = String._forward_from text start; String._found 0 start

(* The last match. There may be none, and a group may have taken no part in it. *)
let[@inline] _after_match () = _if_misused (Invalid_argument (any_string ()))
let[@inline] _group n = _after_match (); if ne n 0 then _may_raise Not_found
let matched_string _ = _after_match (); any_string ()
let match_beginning () = _after_match (); _size ()
let match_end = match_beginning
let matched_group n _ = _group n; any_string ()
let group_beginning n = _group n; _size ()
let group_end = group_beginning

(* Replacing. A template may refer to a group that did not match. *)
let replace_matched _ _ = _if_misused (Failure (any_string ())); any_string ()
let global_replace _ template text = replace_matched template text
let global_substitute _ f text = while any_bool () do ignore (f text) done; any_string ()
let replace_first = global_replace and substitute_first = global_substitute

(* Splitting *)
let split _ _ = _gather any_string
let bounded_split _ _ _ = _gather any_string
let split_delim = split and bounded_split_delim = bounded_split
let full_split _ _ = _gather (fun () -> _either (Text (any_string ())) (Delim (any_string ())))
let bounded_full_split pattern text _ = full_split pattern text
let string_before text n = String.sub text 0 n
let string_after text n = String._forward_from text n; string_make (length text - n)
let first_chars = string_before and last_chars = string_before
