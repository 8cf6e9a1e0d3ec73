(* This file has the name that the runtime prints for these exceptions. *)

type t = Atom of string | List of t list

exception Not_found_s of t
exception Of_sexp_error of exn * t

(* Stands for every S-expression. *)
let _any = _repeat (fun inner -> List (_gather (fun () -> inner))) (Atom (any_string ()))

let t_of_sexp sexp = sexp
let sexp_of_t sexp = sexp
let equal _ _ = any_bool ()
let compare _ _ = _order ()
let message _name _fields = _any

(* Printing *)
let default_indent = ref 1
let pp formatter _sexp = Format.pp_print_string formatter (any_string ())
let pp_hum = pp and pp_mach = pp
let pp_hum_indent _indent formatter sexp = pp formatter sexp
let to_string _ = any_string ()
let to_string_mach = to_string
let to_string_hum ?indent:_ _ = any_string ()
