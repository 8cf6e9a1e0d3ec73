(* From OCaml 5.2 on, a parameter's pattern is tested only once every argument is there. *)
let add (Some x) y = x + y (* must-warn: Match_failure *)
let partial = try add None with Match_failure _ -> succ
let () = if Random.bool () then print_int (partial 1)

(* In 5.4, a queue must not grow during a traversal. *)
module Numbers = Pqueue.MakeMin (Int)

let queue = Numbers.of_list [ 1 ]
let () = Numbers.iter_unordered (Numbers.add queue) queue (* must-warn: Invalid_argument *)
