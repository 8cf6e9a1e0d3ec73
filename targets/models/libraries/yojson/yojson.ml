(* Versions 2 and 3. Only version 2 has [`Tuple] and [`Variant]. The types of both versions are declared, so a
   match that omits just those two is ambiguous: it can fail with version 2. *)

exception Json_error of string
exception End_of_array
exception End_of_object
exception End_of_tuple
exception End_of_input

type lexer_state = { buf : _scalar; mutable lnum : int; mutable bol : int; mutable fname : string option }

module Lexer_state = struct
  type t = lexer_state = { buf : _scalar; mutable lnum : int; mutable bol : int; mutable fname : string option }
end

let version = any_string ()
let json_error message = raise (Json_error message)
let init_lexer ?buf:_ ?fname ?lnum:_ () = { buf = any_scalar (); lnum = any_int (); bol = any_int (); fname }

module Model_errors = struct
  let json_error message = Json_error message
  let end_of_input = End_of_input
end

module Model_write = Model_yojson_text.Write (Model_errors)

(* Any standard value whose parts are among [parts]. *)
let[@inline] _standard parts =
  if any_bool () then _either (`List (_gather (fun () -> parts))) (`Assoc (_gather (fun () -> (any_string (), parts))))
  else if any_bool () then _either (`Int (any_int ())) (`Float (any_scalar ()))
  else _either (`Bool (any_bool ())) (`String (any_string ()))

let[@inline] _extended parts =
  if any_bool () then `Intlit (any_string ())
  else _either (`Tuple (_gather (fun () -> parts))) (`Variant (any_string (), _maybe parts))

module Basic = struct
  type t =
    [ `Null | `Bool of bool | `Int of int | `Float of _scalar | `String of string | `List of t list
    | `Assoc of (string * t) list ]

  type json_line = [ `Json of t | `Exn of exn ]

  exception Finally of exn * exn

  let _parsed = _repeat (fun parts -> _standard parts) `Null
  let init_lexer = init_lexer

  include Model_write

  include Model_yojson_text.Read (struct
    include Model_errors
    type json = t
    let parsed = _cast _parsed
    let finally first second = Finally (first, second)
  end)

  module Util = struct
    exception Type_error of string * t
    exception Undefined of string * t

    include Model_yojson_util.Make (struct
      type json = t
      let type_error message json = Type_error (message, json)
      let undefined message json = Undefined (message, json)
    end)
  end

  [@@@unseen "to_output write_null write_bool write_int write_float write_std_float write_float_prec"]
  [@@@unseen "write_std_float_prec write_string write_assoc write_list"]
end

module Safe = struct
  type t =
    [ `Null | `Bool of bool | `Int of int | `Float of _scalar | `String of string | `List of t list
    | `Assoc of (string * t) list | `Intlit of string | `Tuple of t list | `Variant of string * t option ]

  type _version_3 =
    [ `Null | `Bool of bool | `Int of int | `Float of _scalar | `String of string | `List of t list
    | `Assoc of (string * t) list | `Intlit of string ]

  type json_line = [ `Json of t | `Exn of exn ]

  exception Finally of exn * exn

  let _parsed = _repeat (fun parts -> _either (_standard parts) (_extended parts)) `Null
  let init_lexer = init_lexer

  let rec to_basic json =
    match json with
    | `Intlit digits -> `String digits
    | `List items | `Tuple items -> `List (List.map to_basic items)
    | `Assoc fields -> `Assoc (List.map (fun (key, value) -> (key, to_basic value)) fields)
    | `Variant (name, None) -> `String name
    | `Variant (name, Some argument) -> `List [ `String name; to_basic argument ]
    | other -> _cast other

  include Model_write

  include Model_yojson_text.Read (struct
    include Model_errors
    type json = t
    let parsed = _cast _parsed
    let finally first second = Finally (first, second)
  end)

  module Util = struct
    exception Type_error of string * t
    exception Undefined of string * t

    include Model_yojson_util.Make (struct
      type json = t
      let type_error message json = Type_error (message, json)
      let undefined message json = Undefined (message, json)
    end)
  end

  [@@@unseen "to_output write_null write_bool write_int write_float write_std_float write_float_prec"]
  [@@@unseen "write_std_float_prec write_string write_assoc write_list"]
  [@@@unseen "write_intlit write_tuple write_std_tuple write_variant write_std_variant"]
end

type t =
  [ `Null | `Bool of bool | `Int of int | `Float of _scalar | `String of string | `List of t list
  | `Assoc of (string * t) list | `Intlit of string | `Floatlit of string | `Stringlit of string
  | `Tuple of t list | `Variant of string * t option ]

type _version_3 =
  [ `Null | `Bool of bool | `Int of int | `Float of _scalar | `String of string | `List of t list
  | `Assoc of (string * t) list | `Intlit of string | `Floatlit of string | `Stringlit of string ]

include Model_write

[@@@unseen "to_output write_null write_bool write_int write_float write_std_float write_float_prec"]
[@@@unseen "write_std_float_prec write_string write_assoc write_list"]
[@@@unseen "Raw write_intlit write_floatlit write_stringlit write_tuple write_std_tuple"]
[@@@unseen "write_variant write_std_variant"]
