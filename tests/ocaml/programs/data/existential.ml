type job = Job : 'a * ('a -> unit) -> job
let jobs = [ Job (1, print_int); Job ([], fun items -> print_int (List.hd items)) ] (* must-warn: Failure *)
let () = List.iter (fun (Job (x, f)) -> f x) jobs
