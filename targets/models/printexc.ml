type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
  end_line : int;
  end_col : int;
}

(* Printing. What a registered printer raises is dropped. *)
let _printers : (exn -> string option) array = _cell ()

(* The runtime prints what the program dies of, and any program may overflow its stack. *)
let register_printer printer =
  array_set _printers printer;
  at_exit (fun () -> _quietly (fun () -> printer (if any_bool () then uncaught () else Stack_overflow)))

let _consult error = while any_bool () do _quietly (fun () -> array_get _printers error) done
let use_printers error = _consult error; _maybe (any_string ()) [@@since "4.09"]
let to_string error = _consult error; any_string ()
let to_string_default _ = any_string () [@@since "4.09"]
let print f x = try f x with error -> _consult error; raise error
let catch f x = last_resort "Printexc.catch" (fun () -> print f x)
let exn_slot_id _ = any_int ()
let exn_slot_name _ = any_string ()

(* An exception that reaches the last handler has escaped all the same. *)
let default_uncaught_exception_handler error _trace = _consult error [@@since "4.11"]

let set_uncaught_exception_handler handler =
  at_exit (fun () -> handler (unknown ()) (any_scalar ()))

(* Backtraces *)
let[@inline] raise_with_backtrace error _trace = raise error
let record_backtrace _ = ()
let backtrace_status () = any_bool ()
let get_backtrace () = any_string ()
let print_backtrace channel = _write channel
let get_raw_backtrace () = any_scalar ()
let get_callstack _ = any_scalar ()
let print_raw_backtrace channel _ = _write channel
let raw_backtrace_to_string _ = any_string ()
let raw_backtrace_length _ = _size ()
let raw_backtrace_entries _ = _filled (_size ()) (any_int ()) [@@since "4.12"]
let backtrace_slots _ = _maybe (_filled (_size ()) (any_scalar ()))
let backtrace_slots_of_raw_entry = backtrace_slots [@@since "4.12"]
let get_raw_backtrace_slot _ _ = _maybe_out_of_range (any_string ()); any_scalar ()
let get_raw_backtrace_next_slot _ = _maybe (any_scalar ())
let convert_raw_backtrace_slot _ = _may_fail (any_string ()); any_scalar ()

module Slot = struct
  let is_raise _ = any_bool ()
  let is_inline _ = any_bool ()
  let name _ = _maybe (any_string ()) [@@since "4.11"]
  let format _ _ = _maybe (any_string ())

  let location _ =
    _maybe
      { filename = any_string (); line_number = any_int (); start_char = any_int (); end_char = any_int ();
        end_line = any_int (); end_col = any_int () }
end

[@@@since "5.0"]
let string_of_extension_constructor _ = any_string ()
