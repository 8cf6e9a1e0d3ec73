(* A cast keeps the value. Whatever reads or writes a block by position is unknown code. *)

let[@inline] magic x = _cast x
let[@inline] repr x = _cast x
let[@inline] obj x = _cast x
let dup x = x
let with_tag _ x = unknown x [@@since "4.09"]
let field x _ = unknown x
let set_field x _ value = ignore (unknown (x, value))
let new_block _ _ = _maybe_out_of_range "Obj.new_block"; unknown ()
let add_offset x _ = unknown x
let double_field = _binary
let raw_field = _binary [@@since "4.12"]
let set_double_field _ _ _ = ()
let set_raw_field = set_double_field [@@since "4.12"]
let set_tag x _ = ignore (unknown x) [@@removed "5.0"]
let truncate _ _ = _maybe_out_of_range "Obj.truncate" [@@removed "5.0"]
let marshal x = Marshal.to_bytes x [] [@@removed "4.14"]
let unmarshal bytes start = (Marshal.from_bytes bytes start, _size ()) [@@removed "4.14"]

(* Inspection *)
let is_block _ = any_bool ()
let is_int = is_block
let size _ = _size ()
let reachable_words = size
let _tag = between 0 1002
let tag _ = _tag
let first_non_constant_constructor_tag = _tag and last_non_constant_constructor_tag = _tag
let lazy_tag = _tag and closure_tag = _tag and object_tag = _tag and infix_tag = _tag and forward_tag = _tag
let no_scan_tag = _tag and abstract_tag = _tag and string_tag = _tag and double_tag = _tag
let double_array_tag = _tag and custom_tag = _tag
let final_tag = _tag [@@removed "5.0"]
let int_tag = _tag and out_of_heap_tag = _tag and unaligned_tag = _tag

module Closure = struct
  type info = { arity : int; start_env : int }
  let info _ = { arity = any_int (); start_env = any_int () } [@@since "4.12"]
end

module Extension_constructor = struct
  let of_val _ = _if_misused (Invalid_argument "Obj.extension_constructor"); any_scalar ()
  let name _ = any_string ()
  let id _ = any_int ()
end

let extension_constructor = Extension_constructor.of_val [@@removed "5.0"]
let extension_name = Extension_constructor.name and extension_id = Extension_constructor.id [@@removed "5.0"]

module Ephemeron = struct
  include Ephemeron.Model_data

  let create = Ephemeron.Kn.create and max_ephe_length = _positive ()
  let length ephemeron = _length ephemeron.Hashtbl._keys
  let get_key = Ephemeron.Kn.get_key and get_key_copy = Ephemeron.Kn.get_key and set_key = Ephemeron.Kn.set_key
  let unset_key = Ephemeron.Kn.unset_key and check_key = Ephemeron.Kn.check_key and blit_key = Ephemeron.Kn.blit_key
end

[@@@since "5.0"]
let forcing_tag = _tag and cont_tag = _tag
