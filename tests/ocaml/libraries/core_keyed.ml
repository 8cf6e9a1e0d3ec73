(* Debian has no Core, so these expectations are model-labelled, from its interfaces. *)
open Core

exception Compared

module Id = struct
  module T = struct
    type t = int

    let compare _ _ = raise Compared (* must-warn: Compared *)
    let sexp_of_t = sexp_of_int
    let t_of_sexp = int_of_sexp
  end

  include T
  include Comparable.Make (T)
end

let ages = Map.set String.Map.empty ~key:"ann" ~data:3
let counts = Int.Table.create ()
let () = Hashtbl.set counts ~key:1 ~data:(Map.find ages "ann") (* no-warn *)
let () = printf "%f %s\n" (2. ** 3.) ("folder" ^/ "file") (* no-warn *)
let () = if Random.bool () then printf "%d\n" (Map.find_exn ages "bob") (* must-warn: Not_found_s *)
let () = if Random.bool () then ignore (Hashtbl.find_exn counts 2) (* must-warn: Not_found_s *)
let () = if Random.bool () then ignore (Id.Set.of_list [ 1; 2 ])
let () = if Random.bool () then ignore (In_channel.read_lines "absent") (* must-warn: Sys_error *)
let () = if Random.bool () then failwithf "%d" 1 () (* must-warn: Failure *)
