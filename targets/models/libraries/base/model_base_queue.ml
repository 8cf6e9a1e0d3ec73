(* A queue is the set of everything that was ever put in it, so it may be empty at any time. *)

type 'a t = { _items : 'a array }

let[@inline] _any queue = array_get queue._items

(* A traversal fails if its callback changes the queue. *)
let[@inline] _visit queue = let x = _any queue in _if_misused Base__Info.Exn; x

include Model_base_container.Indexed (struct
  type nonrec ('a, 'witness) t = 'a t
  type 'a element = 'a
  let any queue = _visit queue
end)

(* Creation *)
let[@inline] _from next = { _items = Array._build (_size ()) next }
let[@inline] _check_size n = if lt n 0 then Model_base_error._violated ()
let create ?capacity () = (match capacity with Some n -> _check_size n | None -> ()); { _items = _cell () }
let singleton x = _from (fun () -> x)
let of_list list = _from (fun () -> _element list)
let of_array array = _from (fun () -> array_get array)
let init n ~f = _check_size n; _from (fun () -> f (between 0 (n - 1)))
let copy queue = of_array queue._items

(* The ends *)
let enqueue queue x = array_set queue._items x
let enqueue_all queue list = _each (fun x -> enqueue queue x) list
let dequeue queue = if any_bool () then None else Some (_any queue)
let dequeue_exn queue = _may_raise Queue.Empty; _any queue
let peek = dequeue and last = dequeue and peek_exn = dequeue_exn and last_exn = dequeue_exn
let clear _ = ()
let get queue _i = if any_bool () then Model_base_error._violated () else _any queue
let set queue _i x = if any_bool () then Model_base_error._violated () else enqueue queue x

(* Traversals *)
let mem queue x ~equal = _search queue x equal
let to_list queue = Array.to_list queue._items
let to_array queue = Array.copy queue._items
let map queue ~f = _from (fun () -> f (_visit queue))
let mapi queue ~f = map queue ~f:(fun x -> f (_size ()) x)
let filter_map queue ~f = map queue ~f:(fun x -> _present (f x))
let concat_map queue ~f = map queue ~f:(fun x -> _element (f x))
let filter queue ~f = iter queue ~f; copy queue
let filter_inplace = iter

[@@@unseen "compare t_of_sexp sexp_of_t t_sexp_grammar concat_mapi filter_mapi filteri filteri_inplace equal"]
[@@@unseen "invariant blit_transfer capacity set_capacity"]

[@@@since "0.16"]
let dequeue_and_ignore_exn _ = _may_raise Queue.Empty

[@@@since "0.17"]
let enqueue_front = enqueue
let dequeue_back = dequeue and peek_back = dequeue and dequeue_back_exn = dequeue_exn and peek_back_exn = dequeue_exn
