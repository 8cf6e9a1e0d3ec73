(* A node is a cell with its value, and a list a cell of nodes. *)

type 'a node = { mutable _value : 'a }
type 'a t = 'a node array

exception Empty

let get node = node._value
let set node value = node._value <- value
let remove _node = ()

let create () = _cell ()
let clear _list = ()
let is_empty _list = any_bool ()
let length _list = _size ()

let add_l value list =
  let node = { _value = value } in
  array_set list node;
  node

let add_r = add_l
let take_l list = if any_bool () then (array_get list)._value else raise Empty
let take_r = take_l
let take_opt_l list = if any_bool () then Some (array_get list)._value else None
let take_opt_r = take_opt_l
let transfer_l source target = if any_bool () then array_set target (array_get source)
let transfer_r = transfer_l

let iter_node_l f list = while any_bool () do f (array_get list) done
let iter_node_r = iter_node_l
let iter_l f list = iter_node_l (fun node -> f node._value) list
let iter_r = iter_l

let fold_l f list first =
  let result = ref first in
  iter_l (fun value -> result := f value !result) list;
  !result

let fold_r = fold_l

let find_node_opt_l wanted list =
  if any_bool () then None
  else
    let node = array_get list in
    if wanted node._value then Some node else None

let find_node_opt_r = find_node_opt_l
let find_node_l wanted list = match find_node_opt_l wanted list with Some node -> node | None -> raise Not_found
let find_node_r = find_node_l
