(* Parses the models and type checks them, with nothing of the real library in scope. *)

open Parsetree
open Ast_helper

type t = { name : string; items : structure }

let located = Location.mknoloc
let describe error = String.trim (Format.asprintf "%a" Location.report_exception error)

let parse path =
  let name = String.capitalize_ascii (Filename.chop_suffix (Filename.basename path) ".ml") in
  match Pparse.parse_implementation ~tool_name:"check-models" path with
  | items -> Some { name; items }
  | exception error -> Tally.fail name (describe error); None

let read folder =
  Sys.readdir folder |> Array.to_list |> List.sort compare
  |> List.filter (fun file -> Filename.check_suffix file ".ml")
  |> List.filter_map (fun file -> parse (Filename.concat folder file))

(* Versions *)

type mark = Since of string | Removed of string

let mark_of attribute =
  match (attribute.attr_name.txt, attribute.attr_payload) with
  | name, PStr [ { pstr_desc = Pstr_eval ({ pexp_desc = Pexp_constant (Pconst_string (version, _, _)) }, _) } ] ->
      List.assoc_opt name [ ("since", Since version); ("removed", Removed version) ]
  | _ -> None

let floating_mark item = match item.pstr_desc with Pstr_attribute attribute -> mark_of attribute | _ -> None

let attached_mark item =
  match item.pstr_desc with
  | Pstr_exception declaration -> List.find_map mark_of declaration.ptyexn_attributes
  | _ -> None

(* The items that follow a floating mark, and the exceptions that carry one. Inner items come first. *)
let marks models =
  let found = ref [] in
  let structure (self : Ast_iterator.iterator) items =
    let visit current item =
      let note mark = found := (item.pstr_loc, mark) :: !found in
      Option.iter note current;
      Option.iter note (attached_mark item);
      self.structure_item self item;
      match floating_mark item with None -> current | mark -> mark
    in
    ignore (List.fold_left visit None items)
  in
  let iterator = { Ast_iterator.default_iterator with structure } in
  List.iter (fun model -> structure iterator model.items) models;
  !found

let mark_at marks (place : Location.t) =
  let encloses ((item : Location.t), _) =
    item.loc_start.pos_fname = place.loc_start.pos_fname
    && item.loc_start.pos_cnum <= place.loc_start.pos_cnum
    && place.loc_end.pos_cnum <= item.loc_end.pos_cnum
  in
  Option.map snd (List.find_opt encloses marks)

let mark_of_file model = match model.items with first :: _ -> floating_mark first | [] -> None

(* Type checking *)

(* Optional parameters need the built-in [option], and a cast has no definition that type checks. *)
let adapt item =
  match item.pstr_desc with
  | Pstr_type (_, [ { ptype_name = { txt = "option"; _ }; _ } ]) -> None
  | Pstr_value (_, [ { pvb_pat = { ppat_desc = Ppat_var name; _ }; pvb_attributes; _ } ])
    when List.exists (fun attribute -> attribute.attr_name.txt = "cast") pvb_attributes ->
      Some (Str.primitive (Val.mk ~prim:[ "%identity" ] name (Typ.arrow Nolabel (Typ.var "a") (Typ.var "b"))))
  | _ -> Some item

let add env model =
  let body = Mod.structure (List.filter_map adapt model.items) in
  let definition = Str.module_ (Mb.mk (located (Some model.name)) body) in
  let opening = Str.open_ (Opn.mk (Mod.ident (located (Longident.Lident model.name)))) in
  let items = if List.mem model.name [ "Prim"; "Stdlib" ] then [ definition; opening ] else [ definition ] in
  match Typemod.type_structure env items with
  | _, _, _, env -> Tally.record model.name (Ok ()); env
  | exception error -> Tally.fail model.name (describe error); env

let dependencies model =
  Depend.free_structure_names := Depend.String.Set.empty;
  Depend.add_implementation Depend.String.Map.empty model.items;
  Depend.String.Set.elements !Depend.free_structure_names

(* In a cycle, one model comes before another that it needs, and fails with an unbound module. *)
let type_check models =
  let started = Hashtbl.create 64 in
  let rec visit env name =
    match List.find_opt (fun model -> model.name = name) models with
    | Some model when not (Hashtbl.mem started name) ->
        Hashtbl.add started name ();
        let needed = if name = "Stdlib" then [] else dependencies model in
        add (List.fold_left visit env needed) model
    | _ -> env
  in
  List.fold_left visit Env.initial_safe_string ("Prim" :: "Stdlib" :: List.map (fun model -> model.name) models)
