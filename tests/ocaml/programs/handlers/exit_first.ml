let usage () = print_string "usage"; exit 0
let () = usage (); raise Exit (* no-warn *)
