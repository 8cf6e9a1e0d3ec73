(* Walks each real interface and its model side by side. *)

open Types

(* A module, with the environment in which its path is valid. *)
type side = { env : Env.t; path : Path.t }

type sort = Value | Exception | Module | Type

(* What becomes of the members that a model neither defines nor lists as unseen. *)
type gaps = Forbidden | Must_be_listed | Printed

type rules = { marks : (Location.t * Marks.t) list; installed : string Lazy.t; gaps : gaps }

let member side name = Path.Pdot (side.path, name)
let inside side name = { side with path = member side name }
let module_type side = Env.scrape_alias side.env (Env.find_module side.path side.env).md_type
let show ty = Format.asprintf "%a" Printtyp.type_scheme ty

let is_private name =
  String.starts_with ~prefix:"Model_" name
  || String.starts_with ~prefix:"Camlinternal" name
  || (name.[0] = '_' && not (String.starts_with ~prefix:"__" name))

let entries signature =
  let entry = function
    | Sig_value (id, value, _) -> Some ((Value, Ident.name id), value.val_loc)
    | Sig_typext (id, case, _, _) -> Some ((Exception, Ident.name id), case.ext_loc)
    | Sig_module (id, _, declaration, _, _) -> Some ((Module, Ident.name id), declaration.md_loc)
    | Sig_type (id, declaration, _, _) -> Some ((Type, Ident.name id), declaration.type_loc)
    | _ -> None
  in
  List.filter_map entry signature

let compare_types ?(other_versions = []) model model_type real real_type =
  let real_shape = Shape.of_type real.env real_type in
  let absent = List.filter (fun label -> not (List.mem label (Shape.optional_labels real_shape))) other_versions in
  let model_shape = Shape.without_optional absent (Shape.of_type model.env model_type) in
  if not (Shape.fits model_shape real_shape) then
    Error (Printf.sprintf "the model has type %s\n  but the library has %s" (show model_type) (show real_type))
  else if Shape.drops_callback model_shape real_shape then Error "the model ignores a function that it is given"
  else if Shape.lacks_parameters model_shape real_shape then
    Error ("the model takes fewer arguments than " ^ show real_type)
  else Ok ()

(* [let[@other_versions "a b"] f] says that the installed version may lack the optional parameters [?a] and [?b]. *)
let check_value model real name =
  let value_in side = Env.find_value (member side name) side.env in
  let modelled = value_in model in
  let other_versions = List.concat_map (Payload.words_of "other_versions") modelled.val_attributes in
  compare_types ~other_versions model modelled.val_type real (value_in real).val_type

let check_arguments model model_types real real_types =
  let tuple types = Ctype.newty (Ttuple types) in
  compare_types model (tuple model_types) real (tuple real_types)

let check_exception model real name =
  let arguments side =
    (Env.find_constructor_by_name (Untypeast.lident_of_path (member side name)) side.env).cstr_args
  in
  check_arguments model (arguments model) real (arguments real)

let check_type model real name =
  let members side = Shape.members (Env.find_type (member side name) side.env) in
  let check (case, types) =
    match List.assoc_opt case (members model) with
    | Some model_types -> check_arguments model model_types real types
    | None -> Error (case ^ " is not declared")
  in
  Option.value (List.find_opt Result.is_error (List.map check (members real))) ~default:(Ok ())

(* The front end needs a variant's constructors to tell when a match is complete. Records need no declaration. *)
let needs_declaration real name =
  let declaration = Env.find_type (member real name) real.env in
  match (declaration.type_kind, Option.map (Shape.of_type real.env) declaration.type_manifest) with
  | Type_variant _, Some (Named (Builtin _, _)) -> false
  | Type_variant _, _ -> true
  | _ -> false

(* Enters a functor's result, with its parameter left abstract. *)
let apply side parameter result =
  let env =
    match parameter with Named (Some id, signature) -> Env.add_module id Mp_present signature side.env | _ -> side.env
  in
  let id = Ident.create_scoped ~scope:0 "Applied" in
  { env = Env.add_module id Mp_present result env; path = Pident id }

let check_extra rules subject mark =
  match Marks.excuses ~installed:rules.installed mark with
  (* Its model is Stdlib's, which has a few more names. *)
  | _ when String.starts_with ~prefix:"Pervasives." subject -> ()
  | Ok true -> Tally.record subject (Ok ())
  | Ok false -> Tally.fail subject "the library does not export it, and it is not marked as added later or removed"
  | Error reason -> Tally.fail subject reason

let report_gaps rules subject names =
  match rules.gaps with
  | _ when names = [] -> ()
  | Forbidden -> List.iter (fun name -> Tally.fail (subject ^ "." ^ name) "it has no model") names
  | Must_be_listed -> Tally.fail subject ("neither modelled nor listed as unseen: " ^ String.concat " " names)
  | Printed -> Unseen.print subject names

(* A library may export a standard module as it is. That has its own check, against OCaml's version. *)
let is_standard_alias rules model real =
  let name side = Path.name (Env.normalize_module_path None side.env side.path) in
  rules.gaps <> Forbidden && name real = "Stdlib__" ^ name model

let rec check_module rules ?(skip = []) subject model real =
  match (module_type model, module_type real) with
  | Mty_functor (model_parameter, model_result), Mty_functor (parameter, result) ->
      check_module rules subject (apply model model_parameter model_result) (apply real parameter result)
  | Mty_signature model_items, Mty_signature real_items ->
      let is_wanted ((sort, name), _) = not (sort = Module && List.mem name skip) in
      let exported = entries real_items in
      check_exported rules subject model real model_items (List.filter is_wanted exported);
      check_modelled rules subject model_items exported
  | _, Mty_alias path -> Tally.fail subject ("the interface of " ^ Path.name path ^ " is not installed")
  | _ -> Tally.fail subject "only one of the model and the library's module is a functor"

and check_exported rules subject model real model_items exported =
  let placeholders, items = List.partition Unseen.is_placeholder model_items in
  let modelled = entries items and listed = List.map (fun ((_, name), _) -> name) (entries placeholders) in
  let present, absent = List.partition (fun key -> List.mem_assoc key modelled) (List.map fst exported) in
  let check (sort, name) =
    let subject = subject ^ "." ^ name in
    match sort with
    | Value -> Tally.record subject (check_value model real name)
    | Exception -> Tally.record subject (check_exception model real name)
    | Type -> Tally.record subject (check_type model real name)
    | Module when is_standard_alias rules (inside model name) (inside real name) -> Tally.record subject (Ok ())
    | Module -> check_module rules subject (inside model name) (inside real name)
  in
  let is_gap (sort, name) =
    match (sort, rules.gaps) with
    | Type, Forbidden -> needs_declaration real name
    | Type, _ -> false
    | _, Forbidden -> true
    | _ -> not (List.mem name listed || List.mem Unseen.all_others listed)
  in
  List.iter check present;
  report_gaps rules subject (List.map snd (List.filter is_gap absent))

and check_modelled rules subject model_items exported =
  let check item (((sort, name) as key), place) =
    let is_exception = Unseen.is_placeholder item && List.mem_assoc (Exception, name) exported in
    if not (sort = Type || is_private name || is_exception || List.mem_assoc key exported) then
      check_extra rules (subject ^ "." ^ name) (Marks.at rules.marks place)
  in
  List.iter (fun item -> List.iter (check item) (entries [ item ])) model_items

let find env name = { env; path = fst (Env.find_module_by_name (Lident name) env) }
