let last ?(fails = false) ~first ~second () = if fails then first second
let users =
  [| (fun ?fails:_ ~first:_ ~second:_ () -> print_int 0); (fun ?fails:_ ~first:_ ~second:_ () -> print_int 1);
     (fun ?fails:_ ~first:_ ~second:_ () -> print_int 2); (fun ?fails:_ ~first:_ ~second:_ () -> print_int 3);
     (fun ?fails:_ ~first:_ ~second:_ () -> print_int 4); (fun ?fails:_ ~first:_ ~second:_ () -> print_int 5);
     (fun ?fails:_ ~first:_ ~second:_ () -> print_int 6); (fun ?fails:_ ~first:_ ~second:_ () -> print_int 7);
     (fun ?fails:_ ~first:_ ~second:_ () -> print_int 8); (fun ?fails:_ ~first:_ ~second:_ () -> print_int 9);
     (fun ?fails:_ ~first:_ ~second:_ () -> print_int 10); (fun ?fails:_ ~first:_ ~second:_ () -> print_int 11);
     (fun ?fails:_ ~first:_ ~second:_ () -> print_int 12); (fun ?fails:_ ~first:_ ~second:_ () -> print_int 13); last |]
let half (user : ?fails:bool -> first:_ -> second:_ -> unit -> unit) = user ~second:Exit ~fails:true
let () = Array.iter (fun user -> half user ~first:(fun error -> raise error) ()) users (* must-warn: Exit *)
