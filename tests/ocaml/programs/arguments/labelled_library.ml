open StdLabels
let total = List.fold_left [ "1"; "x" ] ~init:0 ~f:(fun sum x -> sum + int_of_string x) (* must-warn: Failure *)
