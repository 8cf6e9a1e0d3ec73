open Model_eio

let yield () = suspend ()
let check = yield
let is_cancelled () = any_bool ()
let await_cancel () = suspend (); never ()

(* Forking *)
let fork ~sw work = attach sw work
let fork_daemon ~sw work = cancel Exit; attach sw (fun () -> ignore (work ()))

let fork_promise ~sw:_ work =
  let promise = _cell () in
  if any_bool () then array_set promise (try Ok (work ()) with error -> Error error);
  promise

(* What the producer raises reaches the consumer, or else fails the switch. *)
let fork_seq ~sw produce =
  let items = _cell () in
  let work () = produce (fun item -> array_set items item; suspend ()) in
  attach sw work;
  Seq._from (fun () -> (if any_bool () then work ()); array_get items)

(* Several fibers. Each may run whether or not another returns. *)
let pair first second =
  suspend ();
  if any_bool () then ignore (fiber second);
  let x = fiber first in
  let y = fiber second in
  (x, y)

let both first second = ignore (pair first second)
let all works = suspend (); _each (fun work -> fiber work) works
let _winner works = cancel Not_first; suspend (); fiber (_element works)
let n_any works = _several (_winner works)

let any ?combine works =
  let winner = _winner works in
  match combine with Some combine -> _repeat (fun result -> combine result winner) winner | None -> winner

let first ?combine one other = any ?combine [ one; other ]

module List = struct
  let _each_in_fiber f item = suspend (); fiber (fun () -> f item)
  let iter ?max_fibers:_ f list = List.iter (_each_in_fiber f) list
  let map ?max_fibers:_ f list = List.map (_each_in_fiber f) list
  let filter ?max_fibers:_ f list = List.filter (_each_in_fiber f) list
  let filter_map ?max_fibers:_ f list = List.filter_map (_each_in_fiber f) list
end

(* Variables *)
let create_key () = _cell ()
let get key = if any_bool () then Some (array_get key) else None
let with_binding key value f = array_set key value; f ()
let without_binding _key f = f ()

[@@@removed "0.12"]
[@@@unseen "fork_sub filter map filter_map iter"]
