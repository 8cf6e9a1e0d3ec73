(* Parses the models and type checks them, with nothing of the real library in scope. *)

open Parsetree
open Ast_helper

(* A file is parsed only if it is checked, or needed by one that is. *)
type t = { name : string; path : string; items : structure Lazy.t }

let located = Location.mknoloc
let describe error = String.trim (Format.asprintf "%a" Location.report_exception error)

(* A file such as base__Exn.ml gives exceptions the names that dune's wrapping gives the real ones. *)
let is_helper model =
  String.starts_with ~prefix:"Model_" model.name || List.mem "" (String.split_on_char '_' model.name)

let of_path path =
  let name = String.capitalize_ascii (Filename.chop_suffix (Filename.basename path) ".ml") in
  let parse () =
    try Pparse.parse_implementation ~tool_name:"check-models" path with error -> Tally.fail name (describe error); []
  in
  { name; path; items = Lazy.from_fun parse }

let listing folder = Sys.readdir folder |> Array.to_list |> List.sort compare

let read folder =
  listing folder
  |> List.filter (fun file -> Filename.check_suffix file ".ml")
  |> List.map (fun file -> of_path (Filename.concat folder file))

let parsed models =
  List.filter_map (fun model -> if Lazy.is_val model.items then Some (Lazy.force model.items) else None) models

let check_unique models =
  let check model =
    let first = List.find (fun other -> other.name = model.name) models in
    if first != model then Tally.fail model.name (Printf.sprintf "both %s and %s define it" first.path model.path)
  in
  List.iter check models

(* Type checking *)

(* Optional parameters need the built-in [option], and a cast has no definition that type checks. *)
let adapt item =
  match item.pstr_desc with
  | Pstr_type (_, [ { ptype_name = { txt = "option"; _ }; _ } ]) -> None
  | Pstr_value (_, [ { pvb_pat = { ppat_desc = Ppat_var name; _ }; pvb_attributes; _ } ])
    when List.exists (fun attribute -> attribute.attr_name.txt = "cast") pvb_attributes ->
      Some (Str.primitive (Val.mk ~prim:[ "%identity" ] name (Typ.arrow Nolabel (Typ.var "a") (Typ.var "b"))))
  | _ -> Some item

(* The type checker keeps the attributes of a pattern in a signature, but not those of its binding. *)
let keep_attributes =
  let value_binding _ binding =
    { binding with pvb_pat = { binding.pvb_pat with ppat_attributes = binding.pvb_attributes } }
  in
  let mapper = { Ast_mapper.default_mapper with value_binding } in
  mapper.structure mapper

let add env model =
  let items = keep_attributes (Unseen.expand model.name (Lazy.force model.items)) in
  let definition = Str.module_ (Mb.mk (located (Some model.name)) (Mod.structure (List.filter_map adapt items))) in
  let opening = Str.open_ (Opn.mk (Mod.ident (located (Longident.Lident model.name)))) in
  let items = if List.mem model.name [ "Prim"; "Stdlib" ] then [ definition; opening ] else [ definition ] in
  match Typemod.type_structure env items with
  | _, _, _, env -> Tally.record model.name (Ok ()); env
  | exception error -> Tally.fail model.name (describe error); env

let dependencies model =
  Depend.free_structure_names := Depend.String.Set.empty;
  Depend.add_implementation Depend.String.Map.empty (Lazy.force model.items);
  Depend.String.Set.elements !Depend.free_structure_names

(* In a cycle, one model comes before another that it needs, and fails with an unbound module. *)
let type_check ~among:models env wanted =
  let started = Hashtbl.create 64 in
  let rec visit env name =
    match List.find_opt (fun model -> model.name = name) models with
    | Some model when not (Hashtbl.mem started name) ->
        Hashtbl.add started name ();
        let needed = if name = "Stdlib" then [] else dependencies model in
        add (List.fold_left visit env needed) model
    | _ -> env
  in
  List.fold_left visit env ("Prim" :: "Stdlib" :: List.map (fun model -> model.name) wanted)
