let f g = match g () with Arg.(Set _ | exception Bad _) -> 1 | _ -> 2
(* has: Case(Set(_); 1), Case(_; 2); Case(PException(Arg.Bad; _); 1)) *)
