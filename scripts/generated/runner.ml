(* Usage: runner RUNS FILE.cmo...
   Runs each compiled program that often. A line of output has the file, the run, the marks that the program printed
   and, after a "!", the exception that it died of. Loading a program anew gives it a fresh state. *)

let seconds_per_run = 10

let run file number =
  Unix.putenv "RUN" (string_of_int number);
  Printf.printf "%s %d " file number;
  (* The signal ends the process, since a program could catch an exception. *)
  ignore (Unix.alarm seconds_per_run);
  (try Dynlink.loadfile_private file
   with Dynlink.Error (Library's_module_initializers_failed error) ->
     print_string ("!" ^ Printexc.exn_slot_name error));
  print_newline ()

let () =
  Dynlink.allow_unsafe_modules true;
  let runs = int_of_string Sys.argv.(1) in
  for position = 2 to Array.length Sys.argv - 1 do
    for number = 1 to runs do
      run Sys.argv.(position) number
    done
  done
