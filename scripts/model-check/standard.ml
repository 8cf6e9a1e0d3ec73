(* The models of OCaml's own libraries, which may leave nothing out. *)

open Types

let other_libraries =
  [ "Unix"; "UnixLabels"; "Str"; "Thread"; "ThreadUnix"; "Event"; "Mutex"; "Condition"; "Semaphore" ]

let standard_modules env =
  match Coverage.module_type (Coverage.find env "Stdlib") with
  | Mty_signature items ->
      let alias = function
        | Sig_module (id, _, { md_type = Mty_alias _; _ }, _, _) -> Some (Ident.name id)
        | _ -> None
      in
      List.filter_map alias items
  | _ -> failwith "Stdlib is not a structure"

let check ~marks ~model_env ~real_env models =
  let rules = { Coverage.marks; installed = lazy Sys.ocaml_version; gaps = Forbidden } in
  let standard = standard_modules real_env in
  let installed = List.sort_uniq compare (("Stdlib" :: standard) @ other_libraries) in
  let check name =
    if List.exists (fun (model : Models.t) -> model.name = name) models then
      let skip = if name = "Stdlib" then standard else [] in
      Coverage.check_module rules ~skip name (Coverage.find model_env name) (Coverage.find real_env name)
    else Tally.fail name "it has no model"
  in
  let check_file (model : Models.t) =
    if not (String.starts_with ~prefix:"Model_" model.name || List.mem model.name ("Prim" :: installed)) then
      Coverage.check_extra rules model.name (Marks.of_file (Lazy.force model.items))
  in
  List.iter check installed;
  List.iter check_file models
