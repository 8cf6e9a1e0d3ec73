let connect ?(port = int_of_string (Sys.getenv "PORT")) () = print_int port (* no-warn *)
let () = connect ~port:80 ()
