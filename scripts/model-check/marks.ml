(* The [@@@since] and [@@@removed] attributes, which excuse names that the installed version lacks. *)

open Parsetree

type t = Since of string | Removed of string

let mark_of attribute =
  match (attribute.attr_name.txt, Payload.text attribute) with
  | "since", Some version -> Some (Since version)
  | "removed", Some version -> Some (Removed version)
  | _ -> None

let floating_mark item = match item.pstr_desc with Pstr_attribute attribute -> mark_of attribute | _ -> None

let attached_mark item =
  match item.pstr_desc with
  | Pstr_exception declaration -> List.find_map mark_of declaration.ptyexn_attributes
  | _ -> None

(* The items that follow a floating mark, and the exceptions that carry one. Inner items come first. *)
let collect structures =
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
  List.iter (structure iterator) structures;
  !found

let at marks (place : Location.t) =
  let encloses ((item : Location.t), _) =
    item.loc_start.pos_fname = place.loc_start.pos_fname
    && item.loc_start.pos_cnum <= place.loc_start.pos_cnum
    && place.loc_end.pos_cnum <= item.loc_end.pos_cnum
  in
  Option.map snd (List.find_opt encloses marks)

let of_file items = match items with first :: _ -> floating_mark first | [] -> None

(* The first three numbers of a version such as "v0.15.1" or "1.5.0-29". *)
let numbers version =
  let digits_only = String.map (fun c -> if c >= '0' && c <= '9' then c else ' ') version in
  match List.filter_map int_of_string_opt (String.split_on_char ' ' digits_only) with
  | [] -> None
  | found -> Some (List.filteri (fun i _ -> i < 3) (found @ [ 0; 0 ]))

let excuses ~installed mark =
  let is_later version =
    match (numbers version, numbers (Lazy.force installed)) with
    | None, _ -> Error (Printf.sprintf "%S is not a version" version)
    | _, None -> Error "the installed version is not known, so its mark cannot be checked"
    | Some marked, Some installed -> Ok (marked > installed)
  in
  match mark with
  | Some (Since version) -> is_later version
  | Some (Removed version) -> Result.map not (is_later version)
  | None -> Ok false
