(* Order is not followed, so a stack is a queue with an exception of its own. *)

exception Empty

let create = Queue.create and push = Queue.push and clear = Queue.clear and copy = Queue.copy
let pop stack = _may_raise Empty; array_get stack.Queue._items
let top stack = _may_raise Empty; array_get stack.Queue._items
let pop_opt = Queue.take_opt and top_opt = Queue.take_opt
let is_empty = Queue.is_empty and length = Queue.length and iter = Queue.iter and fold = Queue.fold
let to_seq = Queue.to_seq and add_seq = Queue.add_seq and of_seq = Queue.of_seq

[@@@since "5.1"]
let drop _ = _may_raise Empty
