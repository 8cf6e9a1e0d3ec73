class range ?(low = raise Exit) (* no-warn *)
  ?(high = raise Not_found) (* must-warn: Not_found *)
  ?(step = succ 0) () =
  object
    method size = high - low + step
  end

let first = new range ~step:2 ~high:3 ~low:1 ()
let second = new range ~step:first#size ~low:1 ()
