(* The converters that both Sexp_conv and Base export. *)

open Sexplib0__Sexp

let _atom _ = Atom (any_string ())
let[@inline] _rejected sexp = raise (Of_sexp_error (Failure (any_string ()), sexp))
let[@inline] _text sexp = match sexp with Atom text -> text | List _ -> _rejected sexp
let[@inline] _parse sexp = if any_bool () then _rejected sexp else ignore (_text sexp)
let[@inline] _items sexp = match sexp with List items -> items | Atom _ -> _rejected sexp

let sexp_of_bool = _atom and sexp_of_char = _atom and sexp_of_int = _atom and sexp_of_float = _atom
let sexp_of_int32 = _atom and sexp_of_int64 = _atom and sexp_of_nativeint = _atom and sexp_of_bytes = _atom
let sexp_of_string text = Atom text
let sexp_of_unit () = List []
let sexp_of_ref convert cell = convert !cell
let sexp_of_list convert list = List (List.map convert list)
let sexp_of_array convert array = List (_gather (fun () -> convert (array_get array)))
let sexp_of_option convert option = match option with Some x -> List [ convert x ] | None -> List []
let sexp_of_exn error = Printexc._consult error; _any

let unit_of_sexp sexp = match sexp with List [] -> () | _ -> _rejected sexp
let bool_of_sexp sexp = _parse sexp; any_bool ()
let char_of_sexp sexp = _parse sexp; _byte ()
let int_of_sexp sexp = _parse sexp; any_int ()
let float_of_sexp sexp = _parse sexp; any_scalar ()
let int32_of_sexp = float_of_sexp and int64_of_sexp = float_of_sexp and nativeint_of_sexp = float_of_sexp
let string_of_sexp sexp = _text sexp
let bytes_of_sexp = string_of_sexp
let ref_of_sexp convert sexp = ref (convert sexp)
let list_of_sexp convert sexp = List.map convert (_items sexp)
let array_of_sexp convert sexp = Array.of_list (list_of_sexp convert sexp)

let option_of_sexp convert sexp =
  if any_bool () then None else if any_bool () then Some (convert (_element (_items sexp))) else _rejected sexp
