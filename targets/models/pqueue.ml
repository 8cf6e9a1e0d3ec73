(* Order is not followed, so the smallest and the largest element are both any element. *)

[@@@since "5.4"]
module type OrderedType = sig type t val compare : t -> t -> int end
module type OrderedPolyType = sig type 'a t val compare : 'a t -> 'a t -> int end

let _get queue = if any_bool () then array_get queue.Queue._items else invalid_arg "empty priority queue"

(* The items, for a traversal, which fails if the length changes meanwhile. *)
let[@inline] _steady queue = _if_misused (Invalid_argument (any_string ())); queue.Queue._items

module MakeMinPoly (Element : OrderedPolyType) = struct
  let _order queue = Array.sort Element.compare queue.Queue._items
  let create = Queue.create and length = Queue.length and is_empty = Queue.is_empty
  let clear = Queue.clear and copy = Queue.copy
  let iter_unordered f queue = Array.iter f (_steady queue)
  let fold_unordered f first queue = Array.fold_left f first (_steady queue)
  let add queue x = Queue.add x queue; _order queue
  let add_iter queue iter source = iter (fun x -> add queue x) source
  let of_iter iter source = let queue = create () in add_iter queue iter source; queue
  let of_array array = of_iter Array.iter array
  let of_list list = of_iter List.iter list
  let min_elt = Queue.peek_opt and get_min_elt = _get and remove_min = _order
  let pop_min queue = _order queue; min_elt queue
end

module MakeMaxPoly (Element : OrderedPolyType) = struct
  module Model_min = MakeMinPoly (Element)

  let create = Model_min.create and length = Model_min.length
  let is_empty = Model_min.is_empty and clear = Model_min.clear
  let add = Model_min.add and add_iter = Model_min.add_iter and copy = Model_min.copy
  let of_iter = Model_min.of_iter and of_array = Model_min.of_array and of_list = Model_min.of_list
  let iter_unordered = Model_min.iter_unordered and fold_unordered = Model_min.fold_unordered
  let max_elt = Model_min.min_elt and get_max_elt = _get
  let remove_max = Model_min.remove_min and pop_max = Model_min.pop_min
end

module MakeMin (Element : OrderedType) = MakeMinPoly (struct type 'a t = Element.t let compare = Element.compare end)
module MakeMax (Element : OrderedType) = MakeMaxPoly (struct type 'a t = Element.t let compare = Element.compare end)
