(* The combinators that Basic and Safe each have, with exceptions of their own. *)

module type Errors = sig
  type json
  val type_error : string -> json -> exn
  val undefined : string -> json -> exn
end

module Make (Errors : Errors) = struct
  let[@inline] _wrong json = raise (Errors.type_error (any_string ()) (_cast json))

  (* Objects and arrays *)
  let to_assoc json = match json with `Assoc fields -> fields | other -> _wrong other
  let to_list json = match json with `List items -> items | other -> _wrong other
  let keys json = List.map fst (to_assoc json)
  let values json = List.map snd (to_assoc json)
  let map f json = `List (List.map f (to_list json))
  let convert_each f json = List.map f (to_list json)

  (* Names are not followed, so any field may be the one, or none. *)
  let member _name json = let fields = to_assoc json in if any_bool () then snd (_element fields) else `Null

  let index _position json =
    let items = to_list json in
    if any_bool () then _element items else raise (Errors.undefined (any_string ()) (_cast json))

  let combine a b =
    match (a, b) with
    | `Assoc first, `Assoc second -> `Assoc (first @ second)
    | _ -> invalid_arg "Expected two objects, check inputs"

  (* Scalars *)
  let to_bool json = match json with `Bool b -> b | other -> _wrong other
  let to_int json = match json with `Int n -> n | other -> _wrong other
  let to_float json = match json with `Float x -> x | other -> _wrong other
  let to_number json = match json with `Int _ | `Float _ -> any_scalar () | other -> _wrong other
  let to_string json = match json with `String text -> text | other -> _wrong other
  let to_option f json = match json with `Null -> None | other -> Some (f other)
  let to_bool_option json = to_option to_bool json
  let to_int_option json = to_option to_int json
  let to_float_option json = to_option to_float json
  let to_number_option json = to_option to_number json
  let to_string_option json = to_option to_string json

  (* Filters, which drop what has the wrong shape *)
  let[@inline] _pick part all = _gather (fun () -> part (_element all))
  let filter_map = List.filter_map
  let filter_list all = _pick (function `List items -> items | _ -> never ()) all
  let filter_assoc all = _pick (function `Assoc fields -> fields | _ -> never ()) all
  let filter_bool all = _pick (function `Bool b -> b | _ -> never ()) all
  let filter_int all = _pick (function `Int n -> n | _ -> never ()) all
  let filter_float all = _pick (function `Float x -> x | _ -> never ()) all
  let filter_string all = _pick (function `String text -> text | _ -> never ()) all
  let filter_number _ = _gather any_scalar
  let flatten all = List.concat (filter_list all)
  let filter_index _position all = flatten all
  let filter_member _name all = _pick (fun fields -> snd (_element fields)) (filter_assoc all)

  [@@@since "2.1.0"]
  let path _keys json = _maybe (_repeat (function `Assoc fields -> snd (_element fields) | _ -> never ()) json)
end
