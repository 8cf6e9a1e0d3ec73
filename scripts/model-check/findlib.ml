(* Asks ocamlfind about an installed library. *)

let output_of program arguments =
  let channel = Unix.open_process_in (Filename.quote_command program arguments ~stderr:Filename.null) in
  let rec lines () = match input_line channel with line -> line :: lines () | exception End_of_file -> [] in
  let output = lines () in
  if Unix.close_process_in channel = WEXITED 0 then output else []

(* The folders of the library and of all that it needs. There are none if it is not installed. *)
let folders name = output_of "ocamlfind" [ "query"; "-recursive"; "-predicates"; "byte,mt,mt_posix"; name ]

let debian_version name =
  let owner line = List.hd (String.split_on_char ':' line) in
  let without_epoch version = List.hd (List.rev (String.split_on_char ':' version)) in
  output_of "ocamlfind" [ "query"; "-format"; "%m"; name ]
  |> List.concat_map (fun meta -> output_of "dpkg-query" [ "--search"; meta ])
  |> List.concat_map (fun line -> output_of "dpkg-query" [ "--show"; "--showformat=${Version}"; owner line ])
  |> List.map without_epoch |> String.concat ""

(* Debian builds some libraries without their version. *)
let version name =
  match output_of "ocamlfind" [ "query"; "-format"; "%v"; name ] with
  | [ version ] when Marks.numbers version <> None -> version
  | _ -> debian_version name
