let words = List.filter (fun word -> word <> "") (Array.to_list Sys.argv)
let () = if List.length words >= 2 then print_string (List.hd (List.tl words)) (* no-warn *)
let () = if List.length words = 3 then print_string (List.nth words 2) (* no-warn *)
let () = for i = 0 to List.length words - 1 do print_string (List.nth words i) done (* no-warn *)
let pairs = List.combine (List.rev words) (List.sort compare words) (* no-warn *)
let zip a b = if List.length a <> List.length b then [] else List.combine a b (* no-warn *)
let _ = zip words pairs
let [ _; _ ] = List.rev_map String.length [ "a"; Sys.executable_name ] (* no-warn *)
