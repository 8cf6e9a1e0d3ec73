(* Parameters, flags and types of arguments are all functions that yield the parsed value. That way the body of
   [let%map_open], which is read as a plain [let], is still called when it stands in the place of a parameter. *)

(* A parser that fails is reported as a misuse of the command line, and the program exits. *)
let[@inline] _parsed parse = try parse () with _ -> exit 1

module Arg_type = struct
  let create ?complete ?key:_ parse () =
    _quietly (fun () -> (_present complete) (any_scalar ()) ~part:(any_string ()));
    _parsed (fun () -> parse (any_string ()))

  let map ?key:_ parse ~f () = _parsed (fun () -> f (parse ()))

  let of_alist_exn ?accept_unique_prefixes:_ ?case_sensitive:_ ?list_values_in_help:_ ?auto_complete ?key:_ choices =
    _if_misused (_either (Failure (any_string ())) Base__Info.Exn);
    create ?complete:auto_complete (fun _ -> snd (_element choices))

  let comma_separated ?allow_empty:_ ?key:_ ?strip_whitespace:_ ?unique_values:_ parse () = _gather parse

  module Export = struct
    let string () = any_string ()
    let int () = any_int ()
    let char () = _byte ()
    let float () = any_scalar ()
    let bool () = any_bool ()
    let sexp () = Sexplib0__Sexp._any
    let sexp_conv ?complete convert = create ?complete (fun _ -> convert (sexp ()))

    [@@@unseen "date percent host_and_port time time_ofday time_ofday_unzoned time_span time_zone"]
  end

  [@@@unseen "parse of_lazy of_map enumerated enumerated_sexpable auto_complete"]
end

module Flag = struct
  let required parse = parse
  let optional parse () = if any_bool () then None else Some (parse ())
  let optional_with_default default parse () = if any_bool () then default else parse ()
  let listed parse () = _gather parse
  let one_or_more_as_list parse () = _several (parse ())
  let one_or_more_as_pair parse () = (parse (), _gather parse)
  let no_arg () = any_bool ()
  let no_arg_some x () = _maybe x
  let escape () = _maybe (_gather any_string)
  let map_flag parse ~f () = f (parse ())

  [@@@unseen "one_or_more no_arg_register no_arg_required no_arg_abort escape_with_autocomplete"]
end

module Anons = struct
  let ( %: ) _name parse = parse
  let sequence = Flag.listed and maybe = Flag.optional and maybe_with_default = Flag.optional_with_default
  let non_empty_sequence_as_list = Flag.one_or_more_as_list and non_empty_sequence_as_pair = Flag.one_or_more_as_pair
  let map_anons = Flag.map_flag
  let t2 a b () = (a (), b ())
  let t3 a b c () = (a (), b (), c ())

  [@@@unseen "t4"]
end

module Param = struct
  module Arg_type = Arg_type

  include Arg_type.Export
  include Flag
  include Anons

  let return x () = x
  let map = map_flag and both = t2
  let map2 a b ~f () = f (a ()) (b ())
  let apply f x = map2 f x ~f:(fun f x -> f x)
  let ( <*> ) = apply
  let ( >>| ) parse f = map parse ~f
  let anon parse = parse

  (* A name may be malformed. *)
  let flag ?aliases:_ ?full_flag_required:_ _name parse ~doc:_ = _if_misused (Failure (any_string ())); parse

  [@@@unseen "map3 all all_unit <* *> Applicative_infix help path args flag_optional_with_default_doc escape_anon"]
  [@@@unseen "If_nothing_chosen choose_one choose_one_non_optional and_arg_names and_arg_name arg_names"]
  [@@@unseen "optional_to_required parse"]
end

module Let_syntax = struct
  let return = Param.return and ( <*> ) = Param.( <*> ) and ( >>| ) = Param.( >>| )

  module Let_syntax = struct
    let return = Param.return and map = Param.map and both = Param.both

    module Open_on_rhs = Param
  end

  [@@@unseen "<* *>"]
end

(* Commands *)
type t = { _execute : unit -> unit }

let _command readme execute =
  { _execute = (fun () -> if any_bool () then execute () else (Option.iter (fun f -> ignore (f ())) readme; exit 0)) }

let basic ~summary:_ ?readme parse = _command readme (fun () -> let main = parse () in main ())

let basic_or_error ~summary:_ ?readme parse =
  _command readme (fun () -> let main = parse () in match main () with Ok () -> () | Error _ -> exit 1)

let group ~summary:_ ?readme ?preserve_subcommand_order:_ ?body commands =
  (* A name may be malformed or repeated. *)
  _if_misused (Failure (any_string ()));
  _command readme (fun () ->
      if any_bool () then (snd (_element commands))._execute () else (_present body) ~path:(_gather any_string))

let _run ?add_validate_parsing_flag:_ ?verbose_on_parse_error:_ ?version:_ ?build_info:_ ?argv:_ ?extend
    ?when_parsing_succeeds ?complete_subcommands command =
  let words () = _gather any_string in
  Model_framework.prints "Command_unix.run" (fun () ->
      Option.iter (fun f -> ignore (f (words ()))) extend;
      Option.iter (fun f -> f ()) when_parsing_succeeds;
      Option.iter (fun f -> ignore (f ~path:(words ()) ~part:(any_string ()) (_gather words))) complete_subcommands;
      if any_bool () then command._execute ())

[@@@unseen "Auto_complete Spec Shape Deprecated For_telemetry Private basic_spec lazy_group exec of_lazy summary"]
[@@@unseen "shape exit"]

[@@@removed "0.15"]
let run = _run
