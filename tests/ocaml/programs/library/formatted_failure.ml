let fail format = Printf.ksprintf failwith format
let () = fail "%d of %s" 1 "two" (* must-warn: Failure *)
