external throw : exn -> 'a = "%raise"
external ( |>> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
let () = Exit |>> throw (* must-warn: Exit *)
