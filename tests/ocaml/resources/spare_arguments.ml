(* analysis: resources *)
(* A label that a function lacks waits for its result, and is passed at the call that completes the function. *)
let finish first second = ignore (first + second); fun ~channel -> close_in channel
let forget first second = ignore (first + second); fun ~channel -> ignore channel

let () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  let pending = forget 1 ~channel:ic in
  pending 2

let () =
  let ic = open_in "a" in
  let pending = finish 1 ~channel:ic in
  close_in ic;
  pending 2

let () =
  let ic = open_in "a" in
  let pending = (fun _ _ -> ignore (); fun ~channel -> input_char channel) 1 ~channel:ic in
  close_in ic; (* must-warn: use-after-close *)
  ignore (pending 2)

(* This does not fit the model, so it is unseen code. *)
let copies = Option.map ~f:Unix.dup (* must-warn: resource-leak *)
let _ = copies (Some Unix.stdin)
