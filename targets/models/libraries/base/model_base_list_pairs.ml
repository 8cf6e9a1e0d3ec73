(* The functions of Base.List that take two lists, or a list of pairs. *)

module Or_unequal_lengths = struct
  type 'a t = Ok of 'a | Unequal_lengths

  [@@@unseen "compare sexp_of_t"]
end

let[@inline] _same_length a b = List._same_length a b (any_string ())

let[@inline] _if_same_length work =
  if any_bool () then Or_unequal_lengths.Ok (work ()) else Or_unequal_lengths.Unequal_lengths

let[@inline] _fold2 a b init f = _repeat (fun acc -> f acc (_element a) (_element b)) init

let iter2_exn a b ~f = _same_length a b; List._pairwise f a b
let map2_exn a b ~f = _same_length a b; List._zip f a b
let rev_map2_exn a b ~f = List._shuffle (map2_exn a b ~f)
let fold2_exn a b ~init ~f = _same_length a b; _fold2 a b init f
let exists2_exn a b ~f = iter2_exn a b ~f; any_bool ()
let for_all2_exn = exists2_exn
let zip_exn a b = map2_exn a b ~f:(fun x y -> (x, y))

let iter2 a b ~f = _if_same_length (fun () -> List._pairwise f a b)
let map2 a b ~f = _if_same_length (fun () -> List._zip f a b)
let fold2 a b ~init ~f = _if_same_length (fun () -> _fold2 a b init f)
let exists2 a b ~f = _if_same_length (fun () -> List._pairwise f a b; any_bool ())
let for_all2 = exists2
let zip a b = map2 a b ~f:(fun x y -> (x, y))

let unzip = List.split
