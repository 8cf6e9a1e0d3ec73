class reader ?(on_end = fun () -> raise End_of_file) () = object (* no-warn *)
  method next : int = on_end ()
end
let () = print_int (new reader ~on_end:(fun () -> 0) ())#next
