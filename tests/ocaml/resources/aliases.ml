(* analysis: resources *)
let or_standard_input name =
  let ic = if name = "-" then stdin else open_in name in (* no-warn *)
  close_in ic

let closes_either () =
  let first = open_in "a" in (* must-warn: resource-leak *)
  close_in (if Random.bool () then first else stdin)

let try_open name = try Some (open_in name) with Sys_error _ -> None (* no-warn *)

let optional () =
  (match try_open "a" with Some ic -> close_in ic | None -> ());
  match try_open "b" with Some ic -> close_in ic | _ -> ()

let in_a_pair () =
  let _name, oc = Filename.open_temp_file "a" "b" in (* no-warn *)
  close_out oc

type source = { name : string; channel : in_channel }

let open_source name = { name; channel = open_in name } (* no-warn *)
let close_source source = close_in source.channel

let in_a_record () = List.iter (fun name -> close_source (open_source name)) [ "a"; "b" ]

let only_the_last () =
  let latest = ref stdin in
  for _ = 1 to 3 do latest := open_in "a" done; (* must-warn: resource-leak *)
  close_in !latest

let descriptor () =
  let fd = Unix.openfile "a" [ Unix.O_RDONLY ] 0 in (* no-warn *)
  match Unix.out_channel_of_descr fd with
  | oc -> close_out oc
  | exception e -> Unix.close fd; raise e

let half_a_pipe () =
  let reader, _writer = Unix.pipe () in (* must-warn: resource-leak *)
  Unix.close reader

let accepted listener =
  let client, _address = Unix.accept listener in (* no-warn *)
  Unix.close client

let () =
  or_standard_input Sys.executable_name; closes_either (); optional (); in_a_pair (); in_a_record ();
  only_the_last (); descriptor (); half_a_pipe (); accepted Unix.stdin
