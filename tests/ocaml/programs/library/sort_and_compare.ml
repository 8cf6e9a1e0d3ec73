let names = List.sort_uniq compare [ ("b", 1); ("a", 2) ] (* no-warn *)
let () = if List.mem ("a", 2) names then print_string (fst (max ("a", 1) ("b", 2))) (* no-warn *)
