exception Scan_failure of string

(* A source is what reading from it may do. The end of the input is left to the scanner. *)
module Scanning = struct
  type in_channel = { _fill : unit -> unit }

  let from_string _ = { _fill = (fun () -> ()) }
  let from_channel _ = { _fill = (fun () -> _transfer ()) }
  let from_function next = { _fill = (fun () -> try ignore (next ()) with End_of_file -> ()) }
  let stdin = from_channel stdin
  let stdib = stdin [@@removed "5.0"]
  let open_in path = _system (); from_channel path
  let open_in_bin = open_in and from_file = open_in and from_file_bin = open_in
  let close_in _ = ()
  let end_of_input source = (if any_bool () then source._fill ()); any_bool ()
  let beginning_of_input _ = any_bool ()
  let name_of_input _ = any_string ()
end

let[@inline] _mismatch () = _either (Scan_failure (any_string ())) (_either (Failure (any_string ())) End_of_file)

(* Some conversions are valid in a format, and yet cannot be scanned. *)
let _consume source =
  while any_bool () do source.Scanning._fill () done;
  _if_misused (Invalid_argument (any_string ()))

let bscanf source text = scan text source (fun () -> _consume source; _may_raise (_mismatch ()))
let sscanf input text = bscanf (Scanning.from_string input) text
let scanf text = bscanf Scanning.stdin text
let fscanf channel text = bscanf (Scanning.from_channel channel) text [@@removed "5.0"]

(* These yield [failed ()] on a mismatch. They take the next argument for the receiver, so %r is beyond them. *)
let _attempt source text failed succeeded =
  _cast (fun receiver ->
      if any_bool () then (_consume source; failed ())
      else succeeded (_cast (scan text source (fun () -> _consume source)) receiver))

let kscanf source failed text = _attempt source text (fun () -> failed source (_mismatch ())) (fun result -> result)
let ksscanf input failed text = kscanf (Scanning.from_string input) failed text
let kfscanf channel failed text = kscanf (Scanning.from_channel channel) failed text [@@removed "5.0"]

(* A format that is read at run time has the conversions of the one that it is checked against. *)
let bscanf_format source text f = _consume source; _may_raise (_mismatch ()); f text
let sscanf_format _input text f = _may_raise (_mismatch ()); f text
let format_from_string _input text = _may_raise (_mismatch ()); text
let unescaped _ = _may_raise (_mismatch ()); any_string ()

[@@@since "5.0"]
let bscanf_opt source text = _attempt source text (fun () -> None) (fun result -> Some result)
let sscanf_opt input text = bscanf_opt (Scanning.from_string input) text
let scanf_opt text = bscanf_opt Scanning.stdin text
