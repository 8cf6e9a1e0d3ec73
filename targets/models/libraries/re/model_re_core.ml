(* Patterns and matching. All that is followed of a pattern is whether it is surely a set of characters. *)

type t = Re_character_set of _scalar | Re_other_pattern of _scalar

let _set = Re_character_set (any_scalar ())
let _any = _either _set (Re_other_pattern (any_scalar ()))
let _wrap _ = _any

let _need_set pattern =
  match pattern with Re_character_set _ -> () | _ -> _if_misused (Invalid_argument (any_string ()))

(* Building patterns *)
let any = _set and notnl = _set and alnum = _set and wordc = _set and alpha = _set and ascii = _set
let blank = _set and cntrl = _set and digit = _set and graph = _set and lower = _set and print = _set
let punct = _set and space = _set and upper = _set and xdigit = _set and empty = _set
let epsilon = _any and bol = _any and eol = _any and bow = _any and eow = _any and bos = _any and eos = _any
let leol = _any and start = _any and stop = _any and not_boundary = _any
let char _ = _set
let set _ = _set
let rg _ _ = _set
let alt patterns = if any_bool () then _set else _element patterns
let inter patterns = _each _need_set patterns; _set
let compl = inter
let diff a b = _need_set a; _need_set b; _set
let case pattern = _either pattern _set
let no_case = case
let str = _wrap and seq = _wrap and rep = _wrap and rep1 = _wrap and opt = _wrap and word = _wrap
let whole_string = _wrap and longest = _wrap and shortest = _wrap and first = _wrap and greedy = _wrap
let non_greedy = _wrap and no_group = _wrap and nest = _wrap
let[@other_versions "name"] group ?name:_ _ = _any
let mark _ = (any_scalar (), _any)

let repn _ least most =
  if lt least 0 || match most with Some most -> lt most least | None -> false then _out_of_range "Re.repn" else _any

let compile _ = any_scalar ()
let pp ppf _ = Format._run ppf
let pp_re = pp and print_re = pp

(* It fails on a pattern that matches nothing. *)
let witness _ =
  _if_misused (_either (Invalid_argument (any_string ())) (Assert_failure (any_string (), any_int (), any_int ())));
  any_string ()

(* Only group 0 is sure to have taken part in a match. *)
module Group = struct
  let[@inline] _valid n = if lt n 0 then _maybe_out_of_range (any_string ())
  let[@inline] _need n = _valid n; if ne n 0 then _may_raise Not_found
  let[@inline] _optional n value = _valid n; if eq n 0 then Some value else _maybe value
  let get _ n = _need n; any_string ()
  let get_opt _ n = _optional n (any_string ())
  let offset _ n = _need n; (_size (), _size ())
  let start _ n = _need n; _size ()
  let stop = start
  let all _ = _filled (_positive ()) (any_string ())
  let all_offset _ = _filled (_positive ()) (any_int (), any_int ())
  let test _ n = _valid n; any_bool ()
  let nb_groups _ = _positive ()
  let pp = pp

  [@@@since "1.13.0"]
  let offset_opt _ n = _optional n (_size (), _size ())
  let start_opt _ n = _optional n (_size ())
  let stop_opt = start_opt
end

module Mark = struct
  let test _ _ = any_bool ()
  let equal = test
  let compare _ _ = _order ()

  module Set = Set.Make (struct type t = _scalar let compare = compare end)

  let all _ = _either Set.empty (Set.singleton (any_scalar ()))
end

(* Matching *)
type split_token = [ `Text of string | `Delim of _scalar ]
type _partial_match = [ `Full | `Partial | `Mismatch ]

(* Not every function refuses every range that is out of bounds. *)
let _window pos len text =
  match (pos, len) with
  | None, None -> ()
  | _ ->
      let start = Option.value pos ~default:0 and count = Option.value len ~default:0 in
      if not (_within text start count) then _maybe_out_of_range (any_string ())

let[@inline] _token () = _either (`Text (any_string ())) (`Delim (any_scalar ()))
let exec ?pos ?len _ text = _window pos len text; _may_raise Not_found; any_scalar ()
let exec_opt ?pos ?len _ text = _window pos len text; _maybe (any_scalar ())
let execp ?pos ?len _ text = _window pos len text; any_bool ()
let exec_partial ?pos ?len _ text = _window pos len text; _either `Full (_either `Partial `Mismatch)
let all ?pos ?len _ text = _window pos len text; _gather any_scalar
let matches ?pos ?len _ text = _window pos len text; _gather any_string
let split = matches
let split_full ?pos ?len _ text = _window pos len text; _gather (fun () -> _token ())
let replace_string ?pos ?len ?all:_ _ ~by:_ text = _window pos len text; any_string ()

let replace ?pos ?len ?all:_ _ ~f text =
  _window pos len text;
  while any_bool () do ignore (f (any_scalar ())) done;
  any_string ()

(* A bad range may be refused at once, or when the sequence is read. *)
let[@inline] _lazily pos len text next =
  _window pos len text;
  Seq._from (fun () -> _window pos len text; next ())

let all_seq ?pos ?len _ text = _lazily pos len text any_scalar
let matches_seq ?pos ?len _ text = _lazily pos len text any_string
let split_seq = matches_seq
let split_full_seq ?pos ?len _ text = _lazily pos len text (fun () -> _token ())
let all_gen ?pos ?len re text = Seq.to_dispenser (all_seq ?pos ?len re text)
let matches_gen ?pos ?len re text = Seq.to_dispenser (matches_seq ?pos ?len re text)
let split_gen = matches_gen
let split_full_gen ?pos ?len re text = Seq.to_dispenser (split_full_seq ?pos ?len re text)

module Seq = struct
  let all = all_seq and matches = matches_seq and split = split_seq and split_full = split_full_seq

  [@@@since "1.12.0"]
  let split_delim = split
end

(* Deprecated names *)
let get = Group.get and get_ofs = Group.offset and get_all = Group.all and get_all_ofs = Group.all_offset
let test = Group.test and marked = Mark.test and mark_set = Mark.all

[@@@since "1.11.0"]
let group_names _ = _gather (fun () -> (any_string (), _size ()))

let exec_partial_detailed ?pos ?len _ text =
  _window pos len text;
  _either (`Full (any_scalar ())) (_either (`Partial (_size ())) `Mismatch)

[@@@since "1.12.0"]
let group_count _ = _positive ()
let split_delim = split

[@@@since "1.14.0"]
let copy_re = compile
