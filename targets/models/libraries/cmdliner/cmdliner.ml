open Model_cmdliner

module Term = Model_cmdliner_term
module Arg = Model_cmdliner_arg

module Manpage = struct
  let escape _text = any_string ()
  let s_name = "NAME" and s_synopsis = "SYNOPSIS" and s_description = "DESCRIPTION" and s_commands = "COMMANDS"
  let s_arguments = "ARGUMENTS" and s_options = "OPTIONS" and s_common_options = "COMMON OPTIONS"
  let s_exit_status = "EXIT STATUS" and s_environment = "ENVIRONMENT" and s_files = "FILES" and s_bugs = "BUGS"
  let s_examples = "EXAMPLES" and s_authors = "AUTHORS" and s_see_also = "SEE ALSO" and s_none = any_string ()
  let s_environment_intro = `P (any_string ())

  let[@other_versions "env"] print ?env ?errs ?subst _format formatter _page =
    use_lookup env;
    use_lookup subst;
    use_formatter errs;
    use_formatter (Some formatter)
end

(* A command is the term that it runs. *)
module Cmd = struct
  module Exit = struct
    let ok = 0 and some_error = 123 and cli_error = 124 and internal_error = 125
    let info ?docs:_ ?doc:_ ?max:_ _code = any_scalar ()
    let info_code _info = any_int ()
    let defaults = _several (any_scalar ())
  end

  module Env = struct
    let info ?deprecated:_ ?docs:_ ?doc:_ _name = any_scalar ()

    [@@@since "2.0.0"]
    let info_var _info = any_string ()
  end

  let info ?deprecated:_ ?man_xrefs:_ ?man:_ ?envs:_ ?exits:_ ?sdocs:_ ?docs:_ ?doc:_ ?version:_ _name = any_scalar ()
  let v _info term = term
  let name _command = any_string ()

  let group ?default _info commands =
    Cmdliner_term (fun () -> run (if any_bool () then _present default else _element commands))

  let eval ?help ?err ?catch ?env ?argv ?term_err:_ command =
    ignore (evaluate help err catch env argv (fun () -> run command));
    any_int ()

  let eval' = eval and eval_result = eval and eval_result' = eval

  let _outcome result =
    match result with
    | Some value -> Ok (`Ok value)
    | None -> _either (Error (failure ())) (Ok (_either `Help `Version))

  let eval_value ?help ?err ?catch ?env ?argv command =
    _outcome (evaluate help err catch env argv (fun () -> run command))

  let eval_peek_opts ?version_opt:_ ?env ?argv term = let result = peek env argv term in (result, _outcome result)

  [@@@since "1.3.0"]
  let eval_value' ?help ?err ?catch ?env ?argv ?term_err:_ command =
    match evaluate help err catch env argv (fun () -> run command) with
    | Some value -> `Ok value
    | None -> `Exit (any_int ())

  [@@@since "2.0.0"]
  let make = v
end
