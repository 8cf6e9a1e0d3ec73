(* A path is a string that is not empty. Its characters are not followed, so any may be one that is refused. *)

let[@inline] _path () = string_make (_positive ())
let[@inline] _characters () = _if_misused (Invalid_argument (any_string ()))
let _derive _ = _path ()
let _test1 _ = any_bool ()
let _test2 _ _ = any_bool ()

(* Construction *)
let dir_sep = string_make 1
let v text = if eq (length text) 0 then invalid_arg (any_string ()) else (_characters (); _path ())
let of_string _ = if any_bool () then Ok (_path ()) else Error (`Msg (any_string ()))
let add_seg _ _ = _characters (); _path ()
let append _ _ = _path ()
let to_dir_path = _derive and base = _derive and parent = _derive and rem_empty_seg = _derive and normalize = _derive

(* Parts *)
let to_string = _derive
let split_volume _ = (any_string (), _path ())
let split_base _ = (_path (), _path ())
let segs _ = _several (any_string ())
let filename _ = any_string ()
let basename = filename
let find_prefix _ _ = _maybe (_path ())
let rem_prefix = find_prefix
let relativize ~root:_ _ = _maybe (_path ())

(* Tests *)
let is_seg = _test1 and is_rel_seg = _test1 and is_dir_path = _test1 and is_file_path = _test1
let is_rel = _test1 and is_abs = _test1 and is_root = _test1 and is_dotfile = _test1
let is_prefix = _test2 and equal = _test2 and has_ext = _test2 and mem_ext = _test2
let is_rooted ~root:_ _ = any_bool ()
let is_current_dir ?prefix:_ _ = any_bool ()
let is_parent_dir = is_current_dir
let compare _ _ = _order ()
let pp ppf _ = Format._run ppf
let dump = pp

(* Extensions *)
let get_ext ?multi:_ _ = any_string ()
let exists_ext ?multi:_ _ = any_bool ()
let add_ext = add_seg
let rem_ext ?multi:_ _ = _path ()
let set_ext ?multi:_ extension path = add_ext extension path
let split_ext ?multi:_ _ = (_path (), any_string ())
let ( / ) = add_seg and ( // ) = append and ( + ) = add_seg and ( -+ ) = add_seg

module Set = Model_astring_containers.Set
module Map = Model_astring_containers.Map
