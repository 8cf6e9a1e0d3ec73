(* analysis: last-resort *)
exception Refused of string

let die format = Printf.ksprintf (fun text -> prerr_endline text; exit 1) format
let explain = function Refused why -> why | other -> Printexc.to_string other

let serve () =
  if Random.bool () then raise (Refused "closed"); (* no-warn *)
  if Random.bool () then failwith "no table" (* must-warn: Failure *)

let main () =
  print_endline "welcome";
  match serve () with () -> () | exception error -> die "%s" (explain error)

let () = Printexc.print main ()
