let helper () = raise Exit (* must-warn: Exit *)
module Names : Set.S with type elt = string = struct include Set.Make (String) let helper () = () end
let () = Names.(helper ())
