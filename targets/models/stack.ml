(* Order is not followed, so a stack is a queue with an exception of its own. *)

let () = exact ()

exception Empty

let create = Queue.create and push = Queue.push and clear = Queue.clear and copy = Queue.copy
let pop stack = if Queue._has_items stack then Queue._take stack else raise Empty
let top stack = if Queue._has_items stack then array_get stack.Queue._items else raise Empty
let pop_opt = Queue.take_opt and top_opt = Queue.peek_opt
let is_empty = Queue.is_empty and length = Queue.length and iter = Queue.iter and fold = Queue.fold
let to_seq = Queue.to_seq and add_seq = Queue.add_seq and of_seq = Queue.of_seq

[@@@since "5.1"]
let drop stack = if Queue._has_items stack then set_item_count stack (item_count stack - 1) else raise Empty
