let level = function "low" -> 0 | "high" -> 1 (* no-warn *)
let () = print_int (level "low" + level "high")
