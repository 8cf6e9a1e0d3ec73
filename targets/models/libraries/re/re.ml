(* The text of a pattern is not read, so any may be malformed. *)

include Model_re_core

let[@inline] _parse malformed unsupported = _if_misused (_either malformed unsupported); Model_re_core._any

module Perl = struct
  exception Parse_error
  exception Not_supported

  let re ?opts:_ _ = _parse Parse_error Not_supported
  let compile = compile
  let compile_pat ?opts:_ text = compile (re text)

  [@@@since "1.14.0"]
  [@@@unseen "re_result"]
end

module Posix = struct
  exception Parse_error
  exception Not_supported

  let re ?opts:_ _ = _parse Parse_error Not_supported
  let compile = compile
  let compile_pat ?opts:_ text = compile (re text)

  [@@@since "1.14.0"]
  [@@@unseen "re_result"]
end

module Emacs = struct
  exception Parse_error
  exception Not_supported

  let re ?case:_ _ = _parse Parse_error Not_supported
  let compile = compile
  let compile_pat ?case:_ text = compile (re text)

  [@@@since "1.14.0"]
  [@@@unseen "re_result re_no_emacs"]
end

module Glob = struct
  exception Parse_error

  (* Expanding braces fails in its own way on a final backslash. *)
  let globx ?anchored:_ _ = _parse Parse_error (Invalid_argument (any_string ()))
  let glob' ?anchored:_ _period text = globx text
  let globx' = glob'
  let glob ?anchored:_ ?pathname:_ ?match_backslashes:_ ?period:_ ?expand_braces:_ ?double_asterisk:_ text = globx text

  [@@@since "1.14.0"]
  [@@@unseen "glob_result"]
end

module Pcre = struct
  type split_result = Text of string | Delim of string | Group of int * string | NoGroup

  let re ?flags:_ text = Perl.re text
  let regexp ?flags:_ text = Perl.compile_pat text
  let extract ~rex text = Group.all (exec rex text)
  let exec ~rex ?pos text = exec ?pos rex text
  let get_substring = Group.get and get_substring_ofs = Group.offset
  let pmatch ~rex:_ _ = any_bool ()
  let substitute ~rex:_ ~subst _ = while any_bool () do ignore (subst (any_string ())) done; any_string ()
  let split ~rex:_ _ = _gather any_string
  let quote _ = any_string ()

  let full_split ?max:_ ~rex:_ _ =
    let text = any_string () in
    _gather (fun () -> _either (_either (Text text) (Delim text)) (_either (Group (_positive (), text)) NoGroup))

  [@@@since "1.11.0"]
  exception Parse_error = Perl.Parse_error
  exception Not_supported = Perl.Not_supported

  let names _ = _filled (_size ()) (any_string ())
  let get_named_substring _ _ _ = _may_raise Not_found; any_string ()

  [@@@since "1.14.0"]
  let get_named_substring_opt _ _ _ = _maybe (any_string ())

  [@@@unseen "re_result"]
end

(* Unlike its namesake, it raises [Not_found] when there was no match, and does not refuse every bad position. *)
module Str = struct
  include Str

  let[@inline] _from text start = Model_re_core._window (Some start) None text
  let regexp text = Emacs.compile_pat text
  let regexp_case_fold = regexp
  let string_match _ text start = _from text start; any_bool ()
  let string_partial_match = string_match
  let search_forward _ text start = _from text start; _may_raise Not_found; _size ()
  let search_backward = search_forward
  let matched_string text = _if_misused Not_found; matched_string text
  let matched_group n text = _if_misused Not_found; matched_group n text
  let replace_matched template text = Str._after_match (); replace_matched template text
end

[@@@unseen "View"]

[@@@since "1.14.0"]
[@@@unseen "Stream"]
