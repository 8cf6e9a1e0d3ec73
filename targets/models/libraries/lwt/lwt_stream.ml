(* A stream is a function that gives any of its elements, or None if it may end. *)

open Model_lwt

[@@@unseen "create_bounded of_lwt_seq hexdump map_exn"]

type 'a _stream = Lwt_stream_of of (unit -> 'a option)
type 'a result = Value of 'a | Error of exn

exception Closed
exception Full
exception Empty

let[@inline] _pull stream = match stream with Lwt_stream_of pull -> pull ()
let[@inline] _item stream = _present (_pull stream)
let _finite item = Lwt_stream_of (fun () -> if any_bool () then Some (item ()) else None)
let _direct f x = await (f x)

(* Sources *)
let from f = Lwt_stream_of (fun () -> await (f ()))
let from_direct f = Lwt_stream_of f

let create () =
  let pushed = _cell () in
  let push item = if any_bool () then raise_as "usage" Closed else array_set pushed item in
  (Lwt_stream_of (fun () -> array_get pushed), push)

let create_with_reference () = let stream, push = create () in (stream, push, fun _ -> ())
let return value = _finite (fun () -> value)
let return_lwt promise = _finite (fun () -> try await promise with _ -> never ())
let of_list list = _finite (fun () -> _element list)
let of_array array = _finite (fun () -> array_get array)
let of_seq seq = _finite (fun () -> Seq._element seq)
let of_string _ = _finite (fun () -> _byte ())
let clone stream = stream

(* Reading. What is at hand is read at once, so a source or a callback may raise before there is a promise. *)
let _reading work = unguarded (fun () -> interruptible (); work ())
let _items stream = _gather (fun () -> _item stream)
let _drain f stream = while any_bool () do ignore (f (_item stream)) done
let get stream = _reading (fun () -> _pull stream)
let peek = get
let _first stream fail = _reading (fun () -> match _pull stream with Some item -> item | None -> await (fail ()))
let[@inline] next stream = _first stream (fun () -> Lwt.fail Empty)
let[@inline] last_new stream = next stream
let to_list stream = _reading (fun () -> _items stream)
let to_string stream = _reading (fun () -> _drain ignore stream; any_string ())
let nget _count stream = to_list stream
let npeek = nget
let get_while f stream = _reading (fun () -> _drain f stream; _items stream)
let get_while_s f stream = get_while (_direct f) stream
let get_available stream = _items stream
let get_available_up_to _count stream = _items stream
let is_empty stream = _reading (fun () -> _drain ignore stream; any_bool ())
let is_closed _stream = any_bool ()
let closed _stream = now_or_later (fun () -> ())
let on_termination _stream f = background f
let on_terminate = on_termination

(* Traversals *)
let iter f stream = _reading (fun () -> _drain f stream)
let iter_s f stream = iter (_direct f) stream
let iter_p = iter_s

let iter_n ?max_concurrency f stream =
  (match max_concurrency with Some n when le n 0 -> _out_of_range (any_string ()) | Some _ | None -> ());
  iter_s f stream

let junk stream = iter ignore stream
let junk_old = junk and junk_while = iter and junk_while_s = iter_s
let njunk _count stream = junk stream
let fold f stream first = _reading (fun () -> _repeat (fun acc -> f (_item stream) acc) first)
let fold_s f stream first = fold (fun item acc -> await (f item acc)) stream first
let find f stream = _reading (fun () -> _drain f stream; _pull stream)
let find_s f stream = find (_direct f) stream
let find_map f stream = _reading (fun () -> _repeat (fun _ -> f (_item stream)) None)
let find_map_s f stream = find_map (_direct f) stream
let parse stream f = now_or_later (fun () -> await (f stream))

(* Transformers *)
let map f stream = Lwt_stream_of (fun () -> match _pull stream with Some item -> Some (f item) | None -> None)
let map_s f stream = map (_direct f) stream
let filter f stream = Lwt_stream_of (fun () -> _drain f stream; _pull stream)
let filter_s f stream = filter (_direct f) stream
let filter_map f stream = _finite (fun () -> _present (f (_item stream)))
let filter_map_s f stream = filter_map (_direct f) stream
let map_list f stream = _finite (fun () -> _element (f (_item stream)))
let map_list_s f stream = map_list (_direct f) stream
let flatten stream = _finite (fun () -> _element (_item stream))
let concat streams = _finite (fun () -> _item (_item streams))
let choose streams = _finite (fun () -> _item (_element streams))
let append first second = _either first second
let combine first second = _finite (fun () -> (_item first, _item second))
let wrap_exn stream = _finite (fun () -> try Ok (_item stream) with error -> Stdlib.Error error)

[@@@since "5.9.0"]
let junk_available stream = _drain ignore stream
