(* Decides whether a model's type fits the real one, given that models represent some types by others. *)

open Types

type t =
  | Variable of int
  | Arrow of Asttypes.arg_label * t * t
  | Tuple of t list
  | Named of kind * t list

and kind =
  | Builtin of string
  | Abstract of string
  | Concrete of string * string list  (* with its constructors or fields *)

let scalar = Named (Builtin "_scalar", [])

let members declaration =
  let types_of = function Cstr_tuple types -> types | Cstr_record fields -> List.map (fun f -> f.ld_type) fields in
  match declaration.type_kind with
  | Type_record (fields, _) -> List.map (fun field -> (Ident.name field.ld_id, [ field.ld_type ])) fields
  | Type_variant (cases, _) -> List.map (fun case -> (Ident.name case.cd_id, types_of case.cd_args)) cases
  | Type_abstract | Type_open -> []

let named env path arguments =
  let identity = String.concat " " (Path.name path :: List.map Ident.unique_name (Path.heads path)) in
  match Path.last path with
  | "char" -> Named (Builtin "int", [])
  | "bytes" -> Named (Builtin "string", [])
  | "float" | "int32" | "int64" | "nativeint" | "extension_constructor" | "_scalar" -> scalar
  | "floatarray" -> Named (Builtin "array", [ scalar ])
  | "lazy_t" | "_lazy" -> Named (Builtin "lazy", arguments)
  | "format6" | "_format" -> Named (Builtin "format", arguments)
  | name when List.for_all Ident.is_predef (Path.heads path) -> Named (Builtin name, arguments)
  | _ -> (
      match members (Env.find_type path env) with
      | [] -> Named (Abstract identity, arguments)
      | members -> Named (Concrete (identity, List.map fst members), arguments))

let rec of_type env ty =
  let ty = Ctype.expand_head_opt env ty in
  match ty.desc with
  | Tarrow (label, parameter, result, _) -> Arrow (label, of_type env parameter, of_type env result)
  | Ttuple parts -> Tuple (List.map (of_type env) parts)
  | Tconstr (path, arguments, _) ->
      named env (Env.normalize_type_path None env path) (List.map (of_type env) arguments)
  | Tpoly (body, _) -> of_type env body
  | Tvariant _ -> Named (Builtin "polymorphic variant", [])
  | Tpackage _ -> Named (Builtin "module", [])
  | _ -> Variable ty.id

(* A functor's table has fewer type parameters than the table that models it, so lists are aligned at the end. *)
let for_all_aligned test left right =
  let rec go = function x :: xs, y :: ys -> test x y && go (xs, ys) | _ -> true in
  go (List.rev left, List.rev right)

(* Whether one model variable can stand for both real types. An abstract type may share any representation. *)
let rec alike a b =
  match (a, b) with
  | Variable _, _ | _, Variable _ -> a = b
  | Named (Abstract _, xs), Named (Abstract _, ys) -> for_all_aligned alike xs ys
  | Named (Abstract _, _), _ | _, Named (Abstract _, _) -> true
  | _ -> a = b

(* All the functions on an abstract type must agree on how it is represented. The first one decides. *)
let representations : (string, kind) Hashtbl.t = Hashtbl.create 64

let represents model real =
  match (model, real) with
  | _, Abstract identity ->
      if not (Hashtbl.mem representations identity) then Hashtbl.add representations identity model;
      Hashtbl.find representations identity = model
  | Concrete (_, declared), Concrete (_, wanted) -> List.for_all (fun name -> List.mem name declared) wanted
  | _ -> model = real

let fits model real =
  let bindings = Hashtbl.create 8 in
  let rec go model real =
    match (model, real) with
    | Variable id, _ ->
        if not (Hashtbl.mem bindings id) then Hashtbl.add bindings id real;
        alike (Hashtbl.find bindings id) real
    | Arrow (label, a, b), Arrow (real_label, c, d) -> label = real_label && go a c && go b d
    | Tuple xs, Tuple ys -> List.compare_lengths xs ys = 0 && List.for_all2 go xs ys
    | Named (kind, xs), Named (real_kind, ys) -> represents kind real_kind && for_all_aligned go xs ys
    | _ -> false
  in
  go model real

let rec occurrences id = function
  | Variable other -> if other = id then 1 else 0
  | Arrow (_, a, b) -> occurrences id a + occurrences id b
  | Tuple parts | Named (_, parts) -> List.fold_left (fun sum part -> sum + occurrences id part) 0 parts

(* A function parameter about whose type the model says nothing is neither called nor kept. *)
let drops_callback model real =
  let rec dropped parameter real =
    match (parameter, real) with
    | Variable id, (Arrow _ | Named (Builtin "module", _)) -> occurrences id model = 1
    | Named (Builtin "option", [ inner ]), Named (_, [ real_inner ]) -> dropped inner real_inner
    | _ -> false
  in
  let rec go = function Arrow (_, a, b), Arrow (_, c, d) -> dropped a c || go (b, d) | _ -> false in
  go (model, real)

(* A result of any type fits a function too, but the model has then taken too few arguments. *)
let lacks_parameters model real =
  let rec go = function
    | Arrow (_, _, result), Arrow (_, _, real_result) -> go (result, real_result)
    | Variable id, Arrow _ -> occurrences id model = 1
    | _ -> false
  in
  go (model, real)

let rec without_optional labels = function
  | Arrow (Optional label, _, result) when List.mem label labels -> without_optional labels result
  | Arrow (label, parameter, result) -> Arrow (label, parameter, without_optional labels result)
  | shape -> shape

let rec optional_labels = function
  | Arrow (Optional label, _, result) -> label :: optional_labels result
  | Arrow (_, _, result) -> optional_labels result
  | _ -> []
