type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (_scalar -> unit)
  | Set_float of _scalar ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

exception Help of string
exception Bad of string

let current = ref (_size ())

let rec _act may_expand spec =
  match spec with
  | Unit f -> f ()
  | Bool f -> f (any_bool ())
  | Set flag -> flag := true
  | Clear flag -> flag := false
  | String f | Symbol (_, f) | Rest f -> f (any_string ())
  | Set_string cell -> cell := any_string ()
  | Int f -> f (any_int ())
  | Set_int cell -> cell := any_int ()
  | Float f -> f (any_scalar ())
  | Set_float cell -> cell := any_scalar ()
  | Tuple specs -> _each (fun spec -> _act may_expand spec) specs
  | Rest_all f -> f (_gather any_string)
  | Expand f -> if may_expand then ignore (f (any_string ())) else invalid_arg (any_string ())

(* Any options and anonymous arguments, in any order. *)
let _parse may_expand options anonymous =
  while any_bool () do
    if any_bool () then anonymous (any_string ()) else let _, spec, _ = _element !options in _act may_expand spec
  done;
  _may_raise (_either (Bad (any_string ())) (Help (any_string ())))

(* These report a bad command line by raising. *)
let parse_argv_dynamic ?current _argv options anonymous _usage =
  Option.iter (fun position -> position := _size ()) current;
  _parse false options anonymous

let parse_argv ?current argv options anonymous usage = parse_argv_dynamic ?current argv (ref options) anonymous usage

let parse_and_expand_argv_dynamic current argv options anonymous _usage =
  current := _size ();
  argv := _filled (_size ()) (any_string ());
  _parse true options anonymous

(* These print a message and exit instead. *)
let _parse_or_exit may_expand options anonymous = try _parse may_expand options anonymous with Bad _ | Help _ -> exit 2
let parse options anonymous _usage = _parse_or_exit false (ref options) anonymous
let parse_dynamic options anonymous _usage = _parse_or_exit false options anonymous
let parse_expand options anonymous _usage = _parse_or_exit true (ref options) anonymous

(* Help texts. [align] adds the help options. *)
let usage _ _ = ()
let usage_string _ _ = any_string ()

let align ?limit:_ options =
  let spec = if any_bool () then Unit ignore else let _, spec, _ = _element options in spec in
  _several (any_string (), spec, any_string ())

(* Files of arguments *)
let read_arg _path = _system (); _filled (_size ()) (any_string ())
let write_arg _path _arguments = _system ()
let read_arg0 = read_arg and write_arg0 = write_arg
