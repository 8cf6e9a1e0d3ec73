(* A queue is the set of everything that was ever put in it, and a count of what is in it now. *)

let () = exact ()

type 'a t = { _items : 'a array }

exception Empty

let create () = { _items = _cell () }
let[@inline] _has_items queue = gt (item_count queue) 0
let[@inline] _take queue = set_item_count queue (item_count queue - 1); array_get queue._items
let add x queue = array_set queue._items x; set_item_count queue (item_count queue + 1)
let push = add
let take queue = if _has_items queue then _take queue else raise Empty
let pop queue = if _has_items queue then _take queue else raise Empty
let peek queue = if _has_items queue then array_get queue._items else raise Empty
let top = peek
let take_opt queue = if _has_items queue then Some (_take queue) else None
let peek_opt queue = if _has_items queue then Some (array_get queue._items) else None
let clear queue = set_item_count queue 0
let copy queue = { _items = Array.copy queue._items }
let is_empty queue = le (item_count queue) 0
let length queue = item_count queue
let iter f queue = Array._each f queue._items
let fold f first queue = Array.fold_left f first queue._items

let transfer source target =
  _copy source._items target._items;
  set_item_count target (_size ());
  set_item_count source 0

let to_seq queue = Array.to_seq queue._items
let add_seq queue seq = Seq._each (fun x -> add x queue) seq
let of_seq seq = { _items = Array.of_seq seq }

[@@@since "5.3"]
let drop queue = if _has_items queue then set_item_count queue (item_count queue - 1) else raise Empty
