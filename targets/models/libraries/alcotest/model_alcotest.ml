(* The exceptions by which a test tells the runner its verdict. Alcotest does not export them. *)

exception Check_error of (Format.formatter -> unit -> unit)
exception Skip
