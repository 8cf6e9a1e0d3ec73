(* Run with N arguments to reach case N. *)
open Base

let case = Array.length (Sys.get_argv ()) - 1

exception Compared
exception Hashed
exception Made
exception Shown
exception Unused

module Ordered = struct
  module T = struct
    type t = int

    let compare a b = if case = 1 then raise Compared else a - b (* must-warn: Compared *)
    let sexp_of_t = sexp_of_int
  end

  include T
  include Comparable.Make (T)
end

module Key = struct
  type t = int

  let hash n = if case = 2 then raise Hashed else n (* must-warn: Hashed *)
  let compare = Int.compare
  let sexp_of_t n = if case = 3 then raise Shown else sexp_of_int n (* must-warn: Shown *)
end

module Packed = struct
  type t = int

  let compare a b = if case = 4 then raise Made else a - b (* must-warn: Made *)

  include (val Comparator.make ~compare ~sexp_of_t:sexp_of_int)
end

module Idle = struct
  type t = int

  include Comparator.Make (struct
    type t = int

    let compare _ _ = raise Unused (* no-warn *)
    let sexp_of_t = sexp_of_int
  end)
end

let () = ignore (Map.mem (Map.set (Map.empty (module Ordered)) ~key:1 ~data:()) 2)
let () = try ignore (Hashtbl.find_exn (Hashtbl.of_alist_multi (module Key) [ (1, 1) ]) 2) with Not_found_s _ -> ()
let () = ignore (Set.of_list (module Packed) [ 1; 2 ])
let () = ignore (Set.mem (Set.empty (module Idle)) 1)

let closures = Hashtbl.Poly.create ()
let store n = Hashtbl.set closures ~key:(fun () -> n) ~data:() (* must-warn: Invalid_argument *)
let () = if case = 5 then for _ = 1 to 2 do store case done
