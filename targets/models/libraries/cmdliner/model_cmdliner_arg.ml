(* A converter is a parser and a printer, the pair that programs may write themselves before version 2. *)

open Model_cmdliner

(* Making converters *)
let[@inline] _parse converter = match fst converter (any_string ()) with `Ok value -> value | _ -> never ()
let[@inline] _print converter value = if any_bool () then snd converter (Format._make Format._silent) value
let _converter parse print = ((fun _text -> if any_bool () then `Ok (parse ()) else `Error (any_string ())), print)
let _simple parse = _converter parse (fun formatter _ -> Format._run formatter)

let conv ?docv:_ (parse, print) =
  ((fun text -> match parse text with Ok value -> `Ok value | Error _ -> `Error (any_string ())), print)

let conv' = conv
let conv_parser converter text = match fst converter text with `Ok value -> Ok value | _ -> Error (`Msg (any_string ()))
let conv_printer converter = snd converter
let conv_docv _converter = any_string ()

let parser_of_kind_of_string ~kind:_ parse text =
  match parse text with Some value -> Ok value | None -> Error (`Msg (any_string ()))

let some ?none:_ converter =
  let print formatter option = match option with Some value -> snd converter formatter value | None -> () in
  _converter (fun () -> Some (_parse converter)) print

let some' ?none converter =
  let parse, print = some converter in
  (parse, fun formatter option -> print formatter (_either option none))

(* Predefined converters *)
let bool = _simple any_bool and char = _simple _byte and int = _simple any_int and string = _simple any_string
let float = _simple any_scalar and nativeint = _simple any_scalar
let int32 = _simple any_scalar and int64 = _simple any_scalar
let file = string and dir = string and non_dir_file = string

(* The printer looks its value up among the choices, by comparison. *)
let[@other_versions "docv"] enum ?docv:_ choices =
  let choose () = snd (_element choices) in
  let print _formatter value = _compare value (choose ()) in
  match choices with [] -> raise_as "usage" (Invalid_argument (any_string ())) | _ :: _ -> _converter choose print

let list ?sep:_ item =
  _converter (fun () -> _gather (fun () -> _parse item)) (fun formatter list -> _each (snd item formatter) list)

let array ?sep:_ item =
  let parse () = let array = _cell () in (if any_bool () then array_set array (_parse item)); array in
  _converter parse (fun formatter array -> if any_bool () then snd item formatter (array_get array))

let pair ?sep:_ a b = _converter (fun () -> (_parse a, _parse b)) (fun out (x, y) -> snd a out x; snd b out y)
let t2 = pair

let t3 ?sep:_ a b c =
  _converter (fun () -> (_parse a, _parse b, _parse c)) (fun out (x, y, z) -> snd a out x; snd b out y; snd c out z)

let t4 ?sep:_ a b c d =
  let print out (w, x, y, z) = snd a out w; snd b out x; snd c out y; snd d out z in
  _converter (fun () -> (_parse a, _parse b, _parse c, _parse d)) print

(* Arguments. An option must have a name, and a positional argument none. *)
type _info = { _is_named : bool; _has_variable : bool }

let[@other_versions "doc_envs"] info ?deprecated:_ ?absent:_ ?docs:_ ?doc_envs:_ ?docv:_ ?doc:_ ?env names =
  { _is_named = ne names []; _has_variable = ne env None }

let[@inline] ( & ) f x = f x
let _malformed () = raise_as "usage" (Invalid_argument (any_string ()))
let _named info compute = if info._is_named then Cmdliner_term compute else _malformed ()
let _unnamed info compute = if info._is_named then _malformed () else Cmdliner_term compute
let flag info = _named info any_bool
let flag_all info = _named info (fun () -> _gather (fun () -> true))
let _flagged choices = let value, info = _element choices in if info._is_named then value else _malformed ()

let vflag default choices =
  let value = if any_bool () then default else _flagged choices in
  Cmdliner_term (fun () -> value)

let vflag_all default choices =
  let values = _either default (_gather (fun () -> _flagged choices)) in
  Cmdliner_term (fun () -> values)

(* A parser's Failure is an error of the command line, unless the text comes from an environment variable. *)
let _given vopt converter info =
  if any_bool () then _present vopt
  else if info._has_variable then _parse converter
  else try _parse converter with Failure _ -> never ()

(* The manual shows a default by its converter's printer. That of [vopt] is printed when the option is made. *)
let _one vopt converter default info =
  (match vopt with Some value -> _print converter value | None -> ());
  fun () -> if any_bool () then _given vopt converter info else (_print converter default; default)

let _many vopt converter default info =
  (match vopt with Some value -> _print converter value | None -> ());
  fun () -> if any_bool () then _several (_given vopt converter info) else default

let opt ?vopt converter default info = _named info (_one vopt converter default info)
let opt_all ?vopt converter default info = _named info (_many vopt converter default info)
let pos ?rev:_ _position converter default info = _unnamed info (_one None converter default info)
let pos_all converter default info = _unnamed info (_many None converter default info)
let pos_left ?rev:_ _position converter default info = pos_all converter default info
let pos_right = pos_left

(* Arguments as terms *)
let value argument = argument
let required argument = Cmdliner_term (fun () -> _present (run argument))
let non_empty argument = Cmdliner_term (fun () -> _several (_element (run argument)))
let last argument = Cmdliner_term (fun () -> _element (run argument))
let man_format = Cmdliner_term (fun () -> _either (_either `Auto `Pager) (_either `Plain `Groff))

(* Documentation *)
let doc_quote _text = any_string ()
let doc_alts ?quoted:_ choices = match choices with [] -> _malformed () | _ :: _ -> any_string ()
let doc_alts_enum = doc_alts

[@@@removed "2.0.0"]
let pconv ?docv:_ converter = converter
let env_var ?deprecated:_ ?docs:_ ?doc:_ _name = any_scalar ()

[@@@since "2.0.0"]
[@@@unseen "Completion"]
let path = string and filepath = string and dirpath = string

module Conv = struct
  [@@@unseen "completion"]

  (* A completion comes from unseen code, which already holds the program's functions. *)
  let make ?completion:_ ~docv:_ ~parser ~pp () = conv (parser, pp)
  let parser converter text = match fst converter text with `Ok value -> Ok value | _ -> Error (any_string ())
  let pp = conv_printer and docv = conv_docv

  let of_conv ?completion:_ ?docv:_ ?parser:own_parser ?pp:own_pp converter =
    conv (Option.value own_parser ~default:(parser converter), Option.value own_pp ~default:(pp converter))
end
