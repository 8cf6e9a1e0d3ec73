(* The traversals that all containers share. They need only a way to get any element. *)

type ('a, 'b) step = Continue of 'a | Stop of 'b

module type Summable = sig type t val zero : t val ( + ) : t -> t -> t end

module type Elements = sig
  type ('a, 'witness) t
  type 'a element

  (* It may yield nothing, so it is used only on paths that can be skipped. *)
  val any : ('a, 'witness) t -> 'a element
end

module Make (C : Elements) = struct
  let length _ = _size ()
  let is_empty _ = any_bool ()
  let iter items ~f = while any_bool () do let x = C.any items in ignore (f x) done
  let fold items ~init ~f = _repeat (fun acc -> let x = C.any items in f acc x) init
  let exists items ~f = iter items ~f; any_bool ()
  let for_all = exists
  let count items ~f = iter items ~f; _size ()
  let find items ~f = if any_bool () then None else let x = C.any items in ignore (f x); Some x
  let find_map items ~f = if any_bool () then None else let x = C.any items in f x
  let to_list items = _gather (fun () -> C.any items)
  let to_array items = Array._build (_size ()) (fun () -> C.any items)

  let fold_result items ~init ~f =
    _repeat (fun result -> match result with Ok acc -> f acc (C.any items) | Error _ -> result) (Ok init)

  let fold_until items ~init ~f ~finish =
    let advance step = match step with Continue acc -> f acc (C.any items) | Stop _ -> step in
    match _repeat advance (Continue init) with Continue acc -> finish acc | Stop result -> result

  let sum (type sum) (module Sum : Summable with type t = sum) items ~f =
    _repeat (fun total -> Sum.( + ) total (f (C.any items))) Sum.zero

  let _pairwise items f = while any_bool () do let x = C.any items in ignore (f x x) done
  let min_elt items ~compare = _pairwise items compare; if any_bool () then None else Some (C.any items)
  let max_elt = min_elt
  let _search items x equal = iter items ~f:(fun y -> equal (_either x y) (_either y x)); any_bool ()
end

module Indexed (C : Elements) = struct
  include Make (C)

  let iteri items ~f = while any_bool () do let x = C.any items in ignore (f (_size ()) x) done
  let foldi items ~init ~f = _repeat (fun acc -> let x = C.any items in f (_size ()) acc x) init
  let existsi items ~f = iteri items ~f; any_bool ()
  let for_alli = existsi
  let counti items ~f = iteri items ~f; _size ()
  let findi items ~f = if any_bool () then None else let x = C.any items in ignore (f (_size ()) x); Some (_size (), x)
  let find_mapi items ~f = if any_bool () then None else let x = C.any items in f (_size ()) x
end

(* What the functions named _exn do when a search fails. *)
let[@inline] not_found () = raise (Sexplib0__Sexp.Not_found_s Sexplib0__Sexp._any)
let[@inline] found option = match option with Some x -> x | None -> not_found ()

(* The check of optional ?pos and ?len arguments. *)
let[@inline] check_part pos len = match (pos, len) with None, None -> () | _ -> _maybe_out_of_range (any_string ())
