(* The [@@@unseen] attribute. Each name that it lists becomes a placeholder in the model, so that the type checker
   carries it through includes, aliases and functors, and rejects a model that goes on to use it. *)

open Parsetree
open Ast_helper

let marker = "%unseen"

(* The placeholder for "..". *)
let all_others = "_all_others"

let placeholder loc name =
  let attrs = [ Attr.mk { txt = marker; loc } (PStr []) ] in
  match name.[0] with
  | 'A' .. 'Z' -> Str.module_ ~loc (Mb.mk ~loc ~attrs { txt = Some name; loc } (Mod.structure []))
  | _ ->
      let txt = if name = ".." then all_others else name in
      let no_use = Typ.variant [ Rf.tag { txt = "Unseen"; loc } true [] ] Closed None in
      Str.primitive ~loc (Val.mk ~loc ~attrs ~prim:[ marker ] { txt; loc } no_use)

let is_placeholder (item : Types.signature_item) =
  let is_marked = List.exists (fun attribute -> attribute.attr_name.txt = marker) in
  match item with
  | Sig_value (_, value, _) -> is_marked value.val_attributes
  | Sig_module (_, _, declaration, _, _) -> is_marked declaration.md_attributes
  | _ -> false

let defined_values item =
  let name binding = match binding.pvb_pat.ppat_desc with Ppat_var name -> Some name.txt | _ -> None in
  match item.pstr_desc with Pstr_value (_, bindings) -> List.filter_map name bindings | _ -> []

let expand subject items =
  let structure self items =
    let defined = List.concat_map defined_values items in
    let declare loc name =
      if List.mem name defined then Tally.fail subject (name ^ " is both defined and listed as unseen");
      placeholder loc name
    in
    let expand_item item =
      match item.pstr_desc with
      | Pstr_attribute ({ attr_name = { txt = "unseen"; _ }; _ } as attribute) ->
          let names = Payload.words_of "unseen" attribute in
          if names = [] then Tally.fail subject "[@@@unseen] needs a string of names";
          List.map (declare item.pstr_loc) names
      | _ -> [ self.Ast_mapper.structure_item self item ]
    in
    List.concat_map expand_item items
  in
  structure { Ast_mapper.default_mapper with structure } items

let widest_list = 100

let print subject names =
  let print_line line = Printf.printf "[@@@unseen %S]\n" line in
  let extend line name =
    if line = "" then name
    else if String.length line + String.length name < widest_list then line ^ " " ^ name
    else (print_line line; name)
  in
  Printf.printf "(* %s *)\n" subject;
  print_line (List.fold_left extend "" names)
