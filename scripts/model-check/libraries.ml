(* The models of third-party libraries: one folder for each findlib name. *)

type t = { name : string; models : Models.t list }

let read root =
  let library name = { name; models = Models.read (Filename.concat root name) } in
  let is_folder name = Sys.is_directory (Filename.concat root name) in
  if Sys.file_exists root then List.map library (List.filter is_folder (Models.listing root)) else []

(* Debian has no package for these, nor for their parts, such as core_unix and eio.unix. *)
let unpackaged = [ "core"; "domain-local-await"; "eio"; "lwt-dllist" ]

let is_packaged library =
  let is_part_of family =
    List.exists (fun separator -> String.starts_with ~prefix:(family ^ separator) (library.name ^ ".")) [ "."; "_" ]
  in
  not (List.exists is_part_of unpackaged)

let public_models library = List.filter (fun model -> not (Models.is_helper model)) library.models

(* Where the interfaces to compare with are, or nothing if there is no comparison. *)
let locate library =
  if not (is_packaged library) then (
    Printf.printf "%s: only type checked, as Debian does not package it\n" library.name;
    None)
  else if List.for_all Models.is_helper library.models then None
  else
    match Findlib.folders library.name with
    | [] -> Tally.fail library.name "ocamlfind does not find this library; install its Debian package"; None
    | folders -> Some (library, folders)

let check ~marks ~gaps ~model_env ~real_env library =
  let rules = { Coverage.marks; installed = lazy (Findlib.version library.name); gaps } in
  let check_file (model : Models.t) =
    match Coverage.find real_env model.name with
    | real -> Coverage.check_module rules model.name (Coverage.find model_env model.name) real
    | exception Not_found -> Coverage.check_extra rules model.name (Marks.of_file (Lazy.force model.items))
  in
  List.iter check_file (public_models library)
