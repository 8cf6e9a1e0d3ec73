let () = exact ()

exception Finally_raised of exn

let[@inline] id x = x
let const x _ = x
let flip f a b = f b a
let negate f x = not (f x)

let protect ~finally work =
  let clean_up () = try finally () with error -> raise (Finally_raised error) in
  let result = try work () with error -> clean_up (); raise error in
  clean_up ();
  result

[@@@since "5.2"]
let compose f g x = f (g x)
