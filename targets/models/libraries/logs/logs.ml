(* Levels are not followed, so any message may be printed or skipped. That holds even if the program installs no
   reporter, since code that cannot be seen may install one. *)

type level = App | Error | Warning | Info | Debug

let[@inline] _any_level () = _either (_either App Error) (_either Warning (_either Info Debug))
let level () = _maybe (_any_level ())
let set_level ?all:_ _ = ()
let pp_level ppf _ = Format._run ppf
let level_to_string _ = string_make (between 3 7)
let level_of_string _ = if any_bool () then Ok (level ()) else Stdlib.Error (`Msg (any_string ()))
let default = any_scalar ()

module Src = struct
  let create ?doc:_ _name = any_scalar ()
  let name _ = any_string ()
  let doc = name
  let level _ = level ()
  let set_level _ _ = ()
  let equal _ _ = any_bool ()
  let compare _ _ = _order ()
  let pp = pp_level
  let list () = _several (any_scalar ())
end

(* A definition holds every value that it was ever bound to, and a set is a list of bindings. *)
module Tag = struct
  type 'a def = { _printer : Format.formatter -> 'a -> unit; _bound : 'a array }
  type def_e = Def : 'a def -> def_e
  type t = V : 'a def * 'a -> t
  type set = t list

  let _definitions : def_e array = _cell ()

  let def ?doc:_ _name printer =
    let definition = { _printer = printer; _bound = _cell () } in
    array_set _definitions (Def definition);
    definition

  let name _ = any_string ()
  let doc = name
  let printer definition = definition._printer
  let pp_def = pp_level
  let list () = _gather (fun () -> array_get _definitions)
  let pp ppf (V (definition, value)) = Format._run ppf; definition._printer ppf value
  let empty = []
  let is_empty set = match set with [] -> true | _ :: _ -> false
  let mem _ _ = any_bool ()
  let add definition value set = array_set definition._bound value; _several (V (definition, value)) @ set
  let rem _ set = List._sample set
  let find definition _set = if any_bool () then Some (array_get definition._bound) else None
  let get definition _set = _may_raise (Invalid_argument (any_string ())); array_get definition._bound
  let fold f set first = _repeat (fun acc -> f (_element set) acc) first
  let pp_set ppf set = Format._run ppf; _each (fun tag -> pp ppf tag) set
end

(* Reporters *)
type ('a, 'b) msgf =
  (?header:string -> ?tags:Tag.set -> ('a, Format.formatter, unit, unit, unit, 'b) _format -> 'a) -> 'b

type reporter = { report : 'a 'b. _scalar -> level -> over:(unit -> unit) -> (unit -> 'b) -> ('a, 'b) msgf -> 'b }

(* All the reporters that print share their settings. [_print] then captures nothing, and so is analyzed once for
   each message: otherwise the arguments of one message would reach the printers of another. *)
let _destination = ref (_either Format.std_formatter Format.err_formatter)
let _header : (Format.formatter -> level * string option -> unit) ref = ref (fun _ _ -> ())

let _print _source level ~over k message =
  message (fun ?header ?tags:_ text ->
      let ppf = !_destination in
      !_header ppf (level, header);
      format text ppf (fun () -> Format._run ppf; over (); k ()))

let nop_reporter = { report = (fun _ _ ~over k _ -> over (); k ()) }

let format_reporter ?pp_header ?app ?dst () =
  (match pp_header with Some print -> _header := print | None -> ());
  (match _either app dst with Some ppf -> _destination := ppf | None -> ());
  { report = _print }

let _reporter = ref (_either nop_reporter { report = _print })
let _mutex = ref (fun () -> ())
let reporter () = !_reporter
let set_reporter reporter = _reporter := reporter
let set_reporter_mutex ~lock ~unlock = _mutex := _either lock unlock
let report source level ~over k message = !_mutex (); !_reporter.report source level ~over k message
let pp_print_text = pp_level and pp_header = pp_level

(* Messages *)
let kmsg k ?src:_ level message = if any_bool () then k () else report default level ~over:Format._silent k message
let msg ?src:_ level message = kmsg Format._silent level message
let app ?src:_ message = kmsg Format._silent App message
let err ?src:_ message = kmsg Format._silent Error message
let warn ?src:_ message = kmsg Format._silent Warning message
let info ?src:_ message = kmsg Format._silent Info message
let debug ?src:_ message = kmsg Format._silent Debug message

let on_error ?src:_ ?(level = Error) ?header ?tags ~pp ~use result =
  match result with
  | Ok value -> value
  | Stdlib.Error error ->
      kmsg (fun () -> use error) level (fun m -> m ?header ?tags (_cast "%t") (fun ppf -> pp ppf error))

let on_error_msg ?src:_ ?level ?header ?tags ~use result =
  on_error ?level ?header ?tags ~pp:pp_level ~use:(fun _ -> use ()) result

module type LOG = sig
  val msg : level -> ('a, unit) msgf -> unit
  val app : ('a, unit) msgf -> unit
  val err : ('a, unit) msgf -> unit
  val warn : ('a, unit) msgf -> unit
  val info : ('a, unit) msgf -> unit
  val debug : ('a, unit) msgf -> unit
  val kmsg : (unit -> 'b) -> level -> ('a, 'b) msgf -> 'b

  val on_error :
    ?level:level -> ?header:string -> ?tags:Tag.set -> pp:(Format.formatter -> 'b -> unit) -> use:('b -> 'a) ->
    ('a, 'b) result -> 'a

  val on_error_msg :
    ?level:level -> ?header:string -> ?tags:Tag.set -> use:(unit -> 'a) -> ('a, [ `Msg of string ]) result -> 'a
end

module Model_log = struct
  let msg level message = msg level message
  let app message = app message
  let err message = err message
  let warn message = warn message
  let info message = info message
  let debug message = debug message
  let kmsg k level message = kmsg k level message
  let on_error ?level ?header ?tags ~pp ~use result = on_error ?level ?header ?tags ~pp ~use result
  let on_error_msg ?level ?header ?tags ~use result = on_error_msg ?level ?header ?tags ~use result
end

let src_log _source = (module Model_log : LOG)

(* Counts *)
let incr_err_count () = ()
let incr_warn_count = incr_err_count
let err_count () = between 0 max_int
let warn_count = err_count
