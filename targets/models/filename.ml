let () = exact ()

let current_dir_name = "." and parent_dir_name = ".."
let dir_sep = string_make 1
let null = any_string () [@@since "4.10"]
let temp_dir_name = any_string () [@@removed "5.0"]

(* Names *)
let concat _ _ = any_string ()
let basename _ = any_string ()
let dirname = basename and extension = basename and remove_extension = basename and quote = basename
let is_relative _ = any_bool ()
let is_implicit = is_relative
let check_suffix name suffix = has_key name (Some suffix) () && ge (length name) (length suffix)

let chop_suffix name suffix =
  if has_key name (Some suffix) () || any_bool () then any_string () else _out_of_range "Filename.chop_suffix"

let chop_suffix_opt ~suffix:_ _ = _maybe (any_string ())
let chop_extension _ = if any_bool () then any_string () else invalid_arg "Filename.chop_extension"

(* Only Windows has commands that cannot be quoted. *)
let quote_command _ ?stdin:_ ?stdout:_ ?stderr:_ _ = _if_misused (Failure (any_string ())); any_string ()
[@@since "4.10"]

(* Temporary files *)
let get_temp_dir_name () = any_string ()
let set_temp_dir_name _ = ()
let temp_file ?temp_dir:_ _ _ = _system (); any_string ()

let open_temp_file ?mode ?perms:_ ?temp_dir:_ _ _ =
  Option.iter _open_with mode;
  _system ();
  (any_string (), Opened_out_channel (any_scalar ()))

[@@@since "5.1"]
let temp_dir ?temp_dir:_ ?perms:_ _ _ = _system (); any_string ()
