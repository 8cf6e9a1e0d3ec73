(* So many records meet that they are merged. The copy has a function that none of them has. *)
type t = { id : int; run : unit -> unit }
let all = [|
  { id = 0; run = ignore };
  { id = 1; run = ignore };
  { id = 2; run = ignore };
  { id = 3; run = ignore };
  { id = 4; run = ignore };
  { id = 5; run = ignore };
  { id = 6; run = ignore };
  { id = 7; run = ignore };
  { id = 8; run = ignore };
  { id = 9; run = ignore };
  { id = 10; run = ignore };
  { id = 11; run = ignore };
  { id = 12; run = ignore };
  { id = 13; run = ignore };
  { id = 14; run = ignore };
  { id = 15; run = ignore };
  { id = 16; run = ignore };
  { id = 17; run = ignore };
  { id = 18; run = ignore };
  { id = 19; run = ignore };
  { id = 20; run = ignore };
  { id = 21; run = ignore };
  { id = 22; run = ignore };
  { id = 23; run = ignore };
  { id = 24; run = ignore };
  { id = 25; run = ignore };
  { id = 26; run = ignore };
  { id = 27; run = ignore };
  { id = 28; run = ignore };
  { id = 29; run = ignore };
|]
let copy = { (all.(0)) with run = (fun () -> raise Exit) } (* must-warn: Exit *)
let () = match copy with { id = 0; run } -> run () | _ -> ()
