exception Finally = Base__Exn.Finally
exception Reraised = Base__Exn.Reraised

let create_s _sexp = Base__Exn.Sexp
let[@inline] raise_without_backtrace error = raise error
let[@inline] raise_with_original_backtrace error _trace = raise error
let reraise error context = raise (Reraised (context, error))
let reraisef error text = Printf.ksprintf (fun context () -> reraise error context) text
let reraise_uncaught context f = try f () with error -> reraise error context
let protectx = Base__Exn.protectx
let protect ~f ~finally = protectx ~f () ~finally
let does_raise f = try ignore (f ()); false with _ -> true
let initialize_module () = ()

(* Printing *)
let sexp_of_t = Model_sexp_conv.sexp_of_exn
let to_string error = Printexc.to_string error
let to_string_mach = to_string
let pp formatter error = Format.pp_print_string formatter (to_string error)

(* To print an exception and exit is not to handle it. *)
let handle_uncaught_and_exit f = Model_framework.prints "Exn.handle_uncaught_and_exit" f

let handle_uncaught ~exit f =
  if exit then Model_framework.prints "Exn.handle_uncaught" f else try f () with error -> Printexc._consult error

[@@@unseen "is_phys_equal_most_recent Private"]
