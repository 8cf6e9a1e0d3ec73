module Hashtbl = struct include Hashtbl let mem _ _ = true end
let table = Hashtbl.create 1
let () = Hashtbl.add table 2 2; if Hashtbl.mem table 1 then print_int (Hashtbl.find table 1) (* must-warn: Not_found *)
