(* The first argument is the folder of the bundled models. The others are those of scripts/check-models. *)

type options = { root : string; only : string list option; gaps : Coverage.gaps }

let refuse reason =
  prerr_endline ("check-models: " ^ reason);
  exit 2

let rec parse options = function
  | [] -> options
  | "--unseen" :: rest -> parse { options with gaps = Printed } rest
  | "--only" :: names :: rest ->
      let earlier = Option.value options.only ~default:[] in
      parse { options with only = Some (earlier @ String.split_on_char ',' names) } rest
  | root :: rest when Sys.file_exists root && Sys.is_directory root -> parse { options with root } rest
  | other :: _ -> refuse (other ^ " is not a folder; usage: check-models [--only FOLDER,...] [--unseen] [MODELS_DIR]")

let select options libraries =
  let named name =
    match List.find_opt (fun (library : Libraries.t) -> library.name = name) libraries with
    | Some library -> library
    | None -> refuse (Printf.sprintf "%s/libraries has no folder %S" options.root name)
  in
  Option.fold options.only ~none:libraries ~some:(List.map named)

let models_of = List.concat_map (fun (library : Libraries.t) -> library.models)

let real_environment folders =
  Clflags.include_dirs := "+threads" :: folders;
  Compmisc.init_path ();
  Compmisc.initial_env ()

let () =
  ignore (Warnings.parse_options false "-a");
  Warnings.parse_alert_option "-all";
  let options = parse { root = "."; only = None; gaps = Must_be_listed } (List.tl (Array.to_list Sys.argv)) in
  let standard = Models.read options.root and libraries = Libraries.read (Filename.concat options.root "libraries") in
  let selected = select options libraries and all = standard @ models_of libraries in
  Models.check_unique all;
  let standard_env = Models.type_check ~among:standard Env.initial_safe_string standard in
  let model_env = Models.type_check ~among:(models_of libraries) standard_env (models_of selected) in
  if !Tally.failed > 0 then Tally.finish ();
  let located = List.filter_map Libraries.locate selected in
  let real_env = real_environment (List.concat_map snd located) and marks = Marks.collect (Models.parsed all) in
  (* The standard models come first, as they decide how the standard abstract types are represented. *)
  Standard.check ~marks ~model_env ~real_env standard;
  List.iter (fun (library, _) -> Libraries.check ~marks ~gaps:options.gaps ~model_env ~real_env library) located;
  Tally.finish ()
