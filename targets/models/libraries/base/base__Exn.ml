(* This file has the name that the runtime prints for these exceptions. *)

exception Finally of exn * exn
exception Reraised of string * exn
exception Sexp

let protectx ~f x ~finally =
  let clean_up_after error = try finally x with second -> raise (Finally (error, second)) in
  let result = try f x with error -> clean_up_after error; raise error in
  finally x;
  result
