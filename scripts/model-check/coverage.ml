(* Walks each real interface and its model side by side. *)

open Types

(* A module, with the environment in which its path is valid. *)
type side = { env : Env.t; path : Path.t }

type sort = Value | Exception | Module | Type

let other_libraries =
  [ "Unix"; "UnixLabels"; "Str"; "Thread"; "ThreadUnix"; "Event"; "Mutex"; "Condition"; "Semaphore" ]

let member side name = Path.Pdot (side.path, name)
let inside side name = { side with path = member side name }
let module_type side = Env.scrape_alias side.env (Env.find_module side.path side.env).md_type
let show ty = Format.asprintf "%a" Printtyp.type_scheme ty

let is_private name =
  String.starts_with ~prefix:"Model_" name
  || String.starts_with ~prefix:"Camlinternal" name
  || (name.[0] = '_' && not (String.starts_with ~prefix:"__" name))

let is_later version =
  let numbers text = Scanf.sscanf text "%d.%d" (fun major minor -> (major, minor)) in
  numbers version > numbers Sys.ocaml_version

let entries signature =
  let entry = function
    | Sig_value (id, value, _) -> Some ((Value, Ident.name id), value.val_loc)
    | Sig_typext (id, case, _, _) -> Some ((Exception, Ident.name id), case.ext_loc)
    | Sig_module (id, _, declaration, _, _) -> Some ((Module, Ident.name id), declaration.md_loc)
    | Sig_type (id, declaration, _, _) -> Some ((Type, Ident.name id), declaration.type_loc)
    | _ -> None
  in
  List.filter_map entry signature

let compare_types model model_type real real_type =
  let model_shape = Shape.of_type model.env model_type and real_shape = Shape.of_type real.env real_type in
  if not (Shape.fits model_shape real_shape) then
    Error (Printf.sprintf "the model has type %s\n  but the library has %s" (show model_type) (show real_type))
  else if Shape.drops_callback model_shape real_shape then Error "the model ignores a function that it is given"
  else Ok ()

let check_value model real name =
  let type_in side = (Env.find_value (member side name) side.env).val_type in
  compare_types model (type_in model) real (type_in real)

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

let check_extra subject (mark : Models.mark option) =
  match mark with
  (* Its model is Stdlib's, which has a few more names. *)
  | _ when String.starts_with ~prefix:"Pervasives." subject -> ()
  | Some (Since version) when is_later version -> Tally.record subject (Ok ())
  | Some (Removed version) when not (is_later version) -> Tally.record subject (Ok ())
  | _ -> Tally.fail subject "the library does not export it, and it is not marked as added later or removed"

let rec check_module marks ?(skip = []) subject model real =
  match (module_type model, module_type real) with
  | Mty_functor (model_parameter, model_result), Mty_functor (parameter, result) ->
      check_module marks subject (apply model model_parameter model_result) (apply real parameter result)
  | Mty_signature model_items, Mty_signature real_items ->
      let modelled = entries model_items and exported = entries real_items in
      let check_exported (((sort, name) as key), _) =
        let subject = subject ^ "." ^ name in
        match sort with
        | Module when List.mem name skip -> ()
        | Type when not (List.mem_assoc key modelled || needs_declaration real name) -> ()
        | _ when not (List.mem_assoc key modelled) -> Tally.fail subject "it has no model"
        | Value -> Tally.record subject (check_value model real name)
        | Exception -> Tally.record subject (check_exception model real name)
        | Type -> Tally.record subject (check_type model real name)
        | Module -> check_module marks subject (inside model name) (inside real name)
      in
      let check_modelled (((sort, name) as key), place) =
        if not (sort = Type || is_private name || List.mem_assoc key exported) then
          check_extra (subject ^ "." ^ name) (Models.mark_at marks place)
      in
      List.iter check_exported exported;
      List.iter check_modelled modelled
  | _ -> Tally.fail subject "only one of the model and the library's module is a functor"

let find env name = { env; path = fst (Env.find_module_by_name (Lident name) env) }

let standard_modules env =
  match module_type (find env "Stdlib") with
  | Mty_signature items ->
      let alias = function
        | Sig_module (id, _, { md_type = Mty_alias _; _ }, _, _) -> Some (Ident.name id)
        | _ -> None
      in
      List.filter_map alias items
  | _ -> failwith "Stdlib is not a structure"

let () =
  ignore (Warnings.parse_options false "-a");
  Warnings.parse_alert_option "-all";
  let models = Models.read Sys.argv.(1) in
  let model_env = Models.type_check models in
  if !Tally.failed > 0 then Tally.finish ();
  Clflags.include_dirs := [ "+threads" ];
  Compmisc.init_path ();
  let real_env = Compmisc.initial_env () in
  let marks = Models.marks models and standard = standard_modules real_env in
  let installed = List.sort_uniq compare (("Stdlib" :: standard) @ other_libraries) in
  let check name =
    if List.exists (fun (model : Models.t) -> model.name = name) models then
      let skip = if name = "Stdlib" then standard else [] in
      check_module marks ~skip name (find model_env name) (find real_env name)
    else Tally.fail name "it has no model"
  in
  let check_file (model : Models.t) =
    if not (is_private model.name || List.mem model.name ("Prim" :: installed)) then
      check_extra model.name (Models.mark_of_file model)
  in
  List.iter check installed;
  List.iter check_file models;
  Tally.finish ()
