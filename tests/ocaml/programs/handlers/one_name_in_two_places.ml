type level = Minor | Fatal
exception Pair of level * level
let pick flag = if flag then Minor else Fatal
let report a b = raise (Pair (a, b)) (* must-warn: Pair *)
let () = try List.iter (fun f -> report (pick f) (pick (not f))) [ false ] with Pair (Minor, _) | Pair (_, Fatal) -> ()
