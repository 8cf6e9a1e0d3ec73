(* analysis: resources *)
let quietly f = try f () with _ -> ()

let read_after_closing () =
  let ic = open_in "a" in
  close_in ic; (* must-warn: use-after-close *)
  ignore (input_line ic)

let finish oc = close_out oc (* must-warn: use-after-close *)

let written_after_a_helper () =
  let oc = open_out "a" in
  finish oc;
  Printf.fprintf oc "%s" "late"

let closed_inside_a_loop () =
  let oc = open_out "a" in
  for _ = 1 to 2 do
    quietly (fun () -> output_string oc "x");
    close_out oc (* must-warn: use-after-close *)
  done;
  close_out oc

let escapes_its_scope () =
  let read = In_channel.with_open_text "a" (fun ic () -> input_line ic) in (* must-warn: use-after-close *)
  ignore (read ())

let another_channel () =
  let first = open_in "a" in
  close_in first; (* no-warn *)
  let second = open_in "b" in
  quietly (fun () -> ignore (input_line second));
  close_in second; (* no-warn *)
  close_in second

let opened_again () =
  while Random.bool () do
    let ic = open_in "a" in
    quietly (fun () -> ignore (input_line ic));
    close_in ic (* no-warn *)
  done

let descriptor_closed_twice () =
  let fd = Unix.openfile "a" [ Unix.O_RDONLY ] 0 in
  Unix.close fd; (* must-warn: use-after-close *)
  Unix.close fd

let () =
  List.iter quietly
    [ read_after_closing; written_after_a_helper; closed_inside_a_loop; escapes_its_scope; another_channel;
      opened_again; descriptor_closed_twice ]
