(* A term is a function that yields its value, and does not return if the command line is wrong. *)

type 'a term = Cmdliner_term of (unit -> 'a)

let[@inline] run term = match term with Cmdliner_term compute -> compute ()

(* What an evaluation does with the formatters and the environment that it is given. *)
let use_formatter formatter = match formatter with Some formatter -> Format.pp_print_flush formatter () | None -> ()
let use_lookup lookup = match lookup with Some lookup when any_bool () -> ignore (lookup (any_string ())) | _ -> ()

let use_argv argv =
  match argv with Some argv when lt (length argv) 1 -> _out_of_range (any_string ()) | Some _ | None -> ()

let failure () = _either `Exn (_either `Parse `Term)

(* Yields None if the term is not evaluated, or fails. *)
let evaluate help err catch env argv compute =
  use_argv argv;
  use_formatter help;
  use_formatter err;
  use_lookup env;
  if any_bool () then None
  else
    match catch with
    | Some false -> Some (compute ())
    | Some true | None -> Some (Model_framework.prints "Cmdliner" compute)

(* With [eval_peek_opts], an exception is an error like any other, and nothing is printed. *)
let peek env argv term =
  use_argv argv;
  use_lookup env;
  if any_bool () then None else try Some (run term) with _ -> None
