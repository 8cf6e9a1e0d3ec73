module type CODEC = sig val decode : string -> int end
let codecs : (string, (module CODEC)) Hashtbl.t = Hashtbl.create 4
let () = Hashtbl.replace codecs "int" (module struct let decode = int_of_string end)
let () = Hashtbl.iter (fun _ (module C : CODEC) -> print_int (C.decode "x")) codecs (* must-warn: Failure *)
