let start () = raise End_of_file (* must-warn: End_of_file *)

[%%if ocaml_version >= (5, 0, 0)]
let run () = raise Exit (* must-warn: Exit *)
let start () = ()
[%%else]
let run () = raise Not_found (* must-warn: Not_found *)
[%%endif]

let () = start (); run ()
