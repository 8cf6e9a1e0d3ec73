(* analysis: dead-code *)
type id = int

let sexp_of_id id = Sexplib0.Sexp.Atom (string_of_int id) (* no-warn *)
let id_of_sexp _ = 0 (* no-warn *)
let compare_id = fun a b -> a - b (* no-warn *)
let pp_id _ _ = () (* must-warn: unused-function *)
let pp_secret _ _ = () (* no-warn *)

type t = { id : id } [@@deriving sexp]
type account = { secret : string [@printer pp_secret] } [@@deriving show]

let _ = try Some (t_of_sexp (sexp_of_t { id = 1 })) with _ -> None
let _ = [%compare: id list] [] []
let _ = show_account { secret = "" }
