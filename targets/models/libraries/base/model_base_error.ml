(* An error is the exception that raising it gives. The functions that describe it run when it is printed, and what
   they raise is dropped, so here they run when it is made. *)

type t = { _exception : exn }

let _plain = { _exception = Base__Info.Exn }
let[@inline] _described_by describe = _quietly describe; _plain
let[@inline] _fail () = raise Base__Info.Exn
let[@inline] _may_fail () = if any_bool () then _fail ()
let[@inline] _violated () = raise_as "bounds" Base__Info.Exn

(* Creation *)
let of_string _ = _plain
let create_s _ = _plain
let createf text = Printf.ksprintf of_string text
let of_thunk describe = _described_by describe
let of_lazy text = _described_by (fun () -> Lazy.force text)
let of_lazy_sexp = of_lazy and of_lazy_t = of_lazy
let of_list ?trunc_after:_ _ = _plain

let create ?here:_ ?strict _tag x convert =
  match strict with Some () -> ignore (convert x); _plain | None -> _described_by (fun () -> convert x)

let of_exn ?backtrace error =
  Printexc._consult error;
  match backtrace with None -> { _exception = error } | Some _ -> _plain

let tag _ ~tag:_ = _plain
let tag_s = tag
let tag_s_lazy _ ~tag = of_lazy tag
let tag_arg _ _tag x convert = _described_by (fun () -> convert x)

(* Use *)
let to_exn error = error._exception
let to_string_hum _ = any_string ()
let to_string_mach = to_string_hum
let pp formatter _ = Format.pp_print_string formatter (any_string ())
let sexp_of_t _ = Sexplib0__Sexp._any
let t_of_sexp _ = _plain
let compare _ _ = _order ()
let equal _ _ = any_bool ()
let to_info error = error
let of_info info = info
let[@inline] raise_s _sexp = _fail ()
let raise error = raise error._exception

[@@@unseen "hash_fold_t hash t_sexp_grammar invariant to_string_hum_deprecated Internal_repr"]
