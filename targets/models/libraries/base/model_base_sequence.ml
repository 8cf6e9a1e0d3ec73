(* A sequence is a function that does the work for any one element. It yields nothing if there is none. *)

type 'a t = { _next : unit -> 'a }

let[@inline] _from next = { _next = next }
let[@inline] _any sequence = sequence._next ()

include Model_base_container.Indexed (struct
  type nonrec ('a, 'witness) t = 'a t
  type 'a element = 'a
  let any sequence = _any sequence
end)

include Model_base_monad.Derive (struct
  type nonrec ('a, 'e) t = 'a t
  let return x = _from (fun () -> x)
  let bind sequence ~f = _from (fun () -> _any (f (_any sequence)))
  let map sequence ~f = _from (fun () -> f (_any sequence))
end)

(* Producers *)
let empty = { _next = (fun () -> never ()) }
let singleton = return and repeat = return
let of_list list = _from (fun () -> _element list)
let of_seq seq = _from (fun () -> Seq._element seq)
let of_lazy sequence = _from (fun () -> _any (Lazy.force sequence))
let init n ~f = _from (fun () -> f (between 0 (n - 1)))
let cycle_list_exn list = match list with [] -> invalid_arg "Sequence.cycle_list_exn" | _ :: _ -> of_list list

let range ?stride ?start:_ ?stop:_ first last =
  _from (fun () -> match stride with None -> between first last | Some _ -> any_int ())

let unfold ~init ~f =
  let state = ref init in
  _from (fun () -> let x, next = _present (f !state) in state := next; x)

(* Transformers *)
let mapi sequence ~f = map sequence ~f:(fun x -> f (_size ()) x)
let filter sequence ~f = map sequence ~f:(fun x -> ignore (f x); x)
let filteri sequence ~f = filter sequence ~f:(fun x -> f (_size ()) x)
let take_while = filter and drop_while = filter
let filter_map sequence ~f = map sequence ~f:(fun x -> _present (f x))
let filter_mapi sequence ~f = filter_map sequence ~f:(fun x -> f (_size ()) x)
let filter_opt options = map options ~f:_present
let concat = join and interleave = join and concat_map = bind
let concat_mapi sequence ~f = bind sequence ~f:(fun x -> f (_size ()) x)
let append a b = _from (fun () -> _any (_either a b))
let shift_right sequence x = append sequence (return x)
let intersperse sequence ~sep = shift_right sequence sep
let take sequence n = if lt n 0 then raise_as "bounds" (Failure "Sequence.take") else sequence
let drop sequence n = if lt n 0 then raise_as "bounds" (Failure "Sequence.drop") else sequence
let memoize sequence = sequence
let force_eagerly sequence = of_list (to_list sequence)

let folding_map sequence ~init ~f =
  let state = ref init in
  map sequence ~f:(fun x -> let next, y = f !state x in state := next; y)

(* Either side may be forced, even when the other is empty. *)
let zip a b = _from (fun () -> iter b ~f:ignore; let x = _any a in (x, _any b))
let cartesian_product = zip

(* Consumers *)
let length sequence = count sequence ~f:ignore
let is_empty sequence = exists sequence ~f:ignore
let mem sequence x ~equal = _search sequence x equal
let hd sequence = if any_bool () then None else Some (_any sequence)
let nth sequence _n = hd sequence
let next sequence = if any_bool () then None else Some (_any sequence, sequence)
let tl sequence = iter sequence ~f:ignore; _maybe sequence
let split_n sequence _n = (to_list sequence, sequence)
let to_list_rev = to_list
let to_seq sequence = Seq._from sequence._next
let reduce sequence ~f = if any_bool () then None else Some (fold sequence ~init:(_any sequence) ~f)
let[@inline] _or_fail message option = match option with Some x -> x | None -> failwith message
let hd_exn sequence = _or_fail "hd_exn" (hd sequence)
let nth_exn sequence n = if lt n 0 then _out_of_range "Sequence.nth" else _or_fail "Sequence.nth" (hd sequence)
let find_exn sequence ~f = _or_fail "Sequence.find_exn" (find sequence ~f)
let reduce_exn sequence ~f = _or_fail "Sequence.reduce_exn" (reduce sequence ~f)

[@@@unseen "sexp_of_t equal compare Step unfold_step unfold_with unfold_with_and_finish folding_mapi"]
[@@@unseen "merge_deduped_and_sorted merge merge_sorted Merge_with_duplicates_element merge_with_duplicates"]
[@@@unseen "tl_eagerly_exn round_robin zip_full group find_consecutive_duplicate remove_consecutive_duplicates"]
[@@@unseen "sub drop_eagerly drop_while_option chunks_exn shift_right_with_list shift_left Infix"]
[@@@unseen "interleaved_cartesian_product delayed_fold fold_m iter_m bounded_length length_is_bounded_by"]
[@@@unseen "Generator Expert"]
