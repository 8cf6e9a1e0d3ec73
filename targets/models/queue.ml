(* A queue is the set of everything that was ever put in it, so it may be empty at any time. *)

type 'a t = { _items : 'a array }

exception Empty

let create () = { _items = _cell () }
let add x queue = array_set queue._items x
let push = add
let take queue = _may_raise Empty; array_get queue._items
let pop queue = _may_raise Empty; array_get queue._items
let peek queue = _may_raise Empty; array_get queue._items
let top = peek
let take_opt queue = if any_bool () then Some (array_get queue._items) else None
let peek_opt = take_opt
let clear _ = ()
let copy queue = { _items = Array.copy queue._items }
let is_empty _ = any_bool ()
let length _ = _size ()
let iter f queue = Array._each f queue._items
let fold f first queue = Array.fold_left f first queue._items
let transfer source target = _copy source._items target._items
let to_seq queue = Array.to_seq queue._items
let add_seq queue seq = Seq._each (fun x -> add x queue) seq
let of_seq seq = { _items = Array.of_seq seq }

[@@@since "5.3"]
let drop _ = _may_raise Empty
