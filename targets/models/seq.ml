(* A sequence does nothing until it is forced, so every transformer does its work inside a closure. *)

type 'a node = Nil | Cons of 'a * (unit -> 'a node)
type 'a t = unit -> 'a node

(* Any element, after forcing any prefix. Like its namesake for lists, it may yield nothing. *)
let[@inline] _element seq =
  let rest = ref seq in
  while any_bool () do match !rest () with Cons (_, tail) -> rest := tail | Nil -> () done;
  match !rest () with Cons (x, _) -> x | Nil -> never ()

let[@inline] _each f seq =
  let rest = ref seq in
  while any_bool () do match !rest () with Cons (x, tail) -> rest := tail; ignore (f x) | Nil -> () done

(* Any number of what [next] gives; then the same with no end. *)
let[@inline] _from next = let rec seq () = if any_bool () then Nil else Cons (next (), seq) in seq
let[@inline] _endless next = let rec seq () = Cons (next (), seq) in seq
let[@inline] _sample seq = _from (fun () -> _element seq)

let empty () = Nil
let return x () = Cons (x, empty)
let cons x rest () = Cons (x, rest) [@@since "4.11"]
let append a b = _from (fun () -> _element (_either a b)) [@@since "4.11"]
let map f seq = _from (fun () -> f (_element seq))
let filter f seq = _from (fun () -> let x = _element seq in ignore (f x); x)
let filter_map f seq = _from (fun () -> _present (f (_element seq)))
let concat seqs = _from (fun () -> _element (_element seqs)) [@@since "4.13"]
let flat_map f seq = _from (fun () -> _element (f (_element seq)))
let concat_map = flat_map [@@since "4.13"]
let fold_left f first seq = _repeat (fun acc -> f acc (_element seq)) first
let iter f seq = _each f seq
let unfold f seed = let state = ref seed in _from (fun () -> let x, next = _present (f !state) in state := next; x)
[@@since "4.11"]

[@@@since "4.14"]

(* Consumers *)
let is_empty seq = match seq () with Nil -> true | Cons _ -> false
let uncons seq = match seq () with Nil -> None | Cons (x, rest) -> Some (x, rest)
let length seq = _each ignore seq; _size ()
let iteri f seq = _each (fun x -> f (_size ()) x) seq
let fold_lefti f first seq = _repeat (fun acc -> f acc (_size ()) (_element seq)) first
let for_all f seq = _each f seq; any_bool ()
let exists = for_all
let find f seq = _each f seq; if any_bool () then Some (_element seq) else None
let find_map f seq = _repeat (fun _ -> f (_element seq)) None

(* Either side may be forced, even when the other is empty. *)
let[@inline] _both f a b = _each ignore b; let x = _element a in f x (_element b)
let iter2 f a b = while any_bool () do ignore (_both f a b) done
let fold_left2 f first a b = _repeat (fun acc -> _both (fun x y -> f acc x y) a b) first
let for_all2 f a b = iter2 f a b; any_bool ()
let exists2 = for_all2 and equal = for_all2
let compare f a b = iter2 f a b; any_int ()

(* Producers *)
let init n f = if lt n 0 then _out_of_range "Seq.init" else _from (fun () -> f (between 0 (n - 1)))
let repeat x = _endless (fun () -> x)
let forever f = _endless f
let cycle seq = _sample seq
let iterate f first = _endless (fun () -> _repeat f first)
let ints _first = _endless any_int
let of_dispenser next = _from (fun () -> _present (next ()))
let to_dispenser seq () = if any_bool () then Some (_element seq) else None

(* Transformers *)
exception Forced_twice

let mapi f seq = _from (fun () -> f (_size ()) (_element seq))
let scan f first seq = _from (fun () -> fold_left f first seq)
let take n seq = if lt n 0 then _out_of_range "Seq.take" else _sample seq
let drop n seq = if lt n 0 then _out_of_range "Seq.drop" else _sample seq
let take_while = filter and drop_while = filter
let group same seq = _from (fun () -> iter2 same seq seq; _sample seq)
let once seq = _from (fun () -> _may_raise Forced_twice; _element seq)
let memoize seq = _from (fun () -> _force_lazy { _force = (fun () -> _element seq) })
let transpose rows = _from (fun () -> _each (fun row -> row ()) rows; concat rows)
let map2 f a b = _from (fun () -> _both f a b)
let zip a b = map2 (fun x y -> (x, y)) a b
let map_product = map2 and product = zip and interleave = append
let sorted_merge order a b = _from (fun () -> iter2 order a b; _element (_either a b))
let unzip pairs = (_from (fun () -> fst (_element pairs)), _from (fun () -> snd (_element pairs)))
let split = unzip
let partition f seq = (filter f seq, filter f seq)

let partition_map f seq =
  ( _from (fun () -> _present (Either.find_left (f (_element seq)))),
    _from (fun () -> _present (Either.find_right (f (_element seq)))) )

[@@@since "5.1"]
let find_index f seq = _each f seq; _maybe (_size ())
let find_mapi f seq = _repeat (fun _ -> f (_size ()) (_element seq)) None

[@@@since "5.4"]
let singleton = return
let filteri f seq = _from (fun () -> let x = _element seq in ignore (f (_size ()) x); x)

[@@@since "5.5"]
let delay make () = make () ()
