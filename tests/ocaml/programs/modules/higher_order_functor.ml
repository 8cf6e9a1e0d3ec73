module type STEP = sig val run : int -> int end
module Twice (F : functor (S : STEP) -> STEP) (S : STEP) = F (F (S))
module Checked (S : STEP) = struct
  exception Negative
  let run n = if n < 0 then raise Negative else S.run (n - 1) (* must-warn: Negative *)
end
module Both = Twice (Checked) (struct let run n = n end)
let () = try print_int (Both.run 0) with Not_found -> ()
