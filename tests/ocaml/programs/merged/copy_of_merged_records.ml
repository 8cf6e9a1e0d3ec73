type job = { size : int; run : unit -> unit }
let jobs =
  [| { size = 11; run = ignore }; { size = 12; run = ignore }; { size = 13; run = ignore }; { size = 14; run = ignore };
     { size = 15; run = ignore }; { size = 16; run = ignore }; { size = 17; run = ignore }; { size = 18; run = ignore };
     { size = 19; run = ignore }; { size = 20; run = ignore }; { size = 21; run = ignore }; { size = 22; run = ignore };
     { size = 23; run = ignore }; { size = 24; run = ignore }; { size = 25; run = ignore }; { size = 26; run = ignore };
     { size = 0; run = ignore }; { size = 1; run = ignore }; { size = 2; run = ignore }; { size = 3; run = ignore };
     { size = 4; run = ignore }; { size = 5; run = ignore }; { size = 6; run = ignore }; { size = 7; run = ignore };
     { size = 8; run = ignore }; { size = 9; run = ignore };
     { size = 10; run = (fun () -> raise Exit) } |] (* must-warn: Exit *)
let () = Array.iter (fun job -> { job with size = 0 }.run ()) jobs
