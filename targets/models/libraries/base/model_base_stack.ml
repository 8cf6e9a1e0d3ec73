(* A stack is the set of everything that was ever put in it, so it may be empty at any time. *)

type 'a t = { _items : 'a array }

include Model_base_container.Make (struct
  type nonrec ('a, 'witness) t = 'a t
  type 'a element = 'a
  let any stack = array_get stack._items
end)

let create () = { _items = _cell () }
let singleton x = { _items = _filled (_size ()) x }
let of_list list = { _items = Array._build (_size ()) (fun () -> _element list) }
let copy stack = { _items = Array.copy stack._items }
let push stack x = array_set stack._items x
let pop stack = if any_bool () then None else Some (array_get stack._items)
let pop_exn stack = Model_base_error._may_fail (); array_get stack._items
let top = pop and top_exn = pop_exn
let clear _ = ()
let until_empty stack f = iter stack ~f
let mem stack x ~equal = _search stack x equal

[@@@unseen "t_of_sexp sexp_of_t t_sexp_grammar invariant capacity set_capacity"]
