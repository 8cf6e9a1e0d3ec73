(* This file has the name that the runtime prints for the exception of Error.raise. Programs cannot name it. *)

exception Exn
