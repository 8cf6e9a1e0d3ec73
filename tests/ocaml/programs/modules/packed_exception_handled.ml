module type PARSER = sig exception Bad val parse : string -> int end
module Digits = struct
  exception Bad
  let parse text = if text = "" then raise Bad else 1 (* no-warn *)
end
let run (module P : PARSER) text = try P.parse text with P.Bad -> 0
let () = print_int (run (module Digits) "")
