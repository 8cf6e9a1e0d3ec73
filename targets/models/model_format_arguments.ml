[@@@since "5.5"]

(* Printf.Args and Format.Args. Their constructors are those of lists by name, and that is all the analysis sees. *)

let rec apply f arguments = match arguments with [] -> _cast f | first :: rest -> apply (_cast (f first)) rest
let ( @ ) front back = front @ back
