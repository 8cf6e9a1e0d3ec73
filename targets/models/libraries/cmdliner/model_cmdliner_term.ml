open Model_cmdliner

let const value = Cmdliner_term (fun () -> value)
let app f argument = Cmdliner_term (fun () -> let f = run f in let value = run argument in f value)
let ( $ ) = app
let _success term = Cmdliner_term (fun () -> match run term with Ok value -> value | Error _ -> never ())
let term_result ?usage:_ term = _success term
let term_result' = term_result and cli_parse_result = _success and cli_parse_result' = _success
let ret term = Cmdliner_term (fun () -> match run term with `Ok value -> value | _ -> never ())
let main_name = Cmdliner_term any_string
let choice_names = Cmdliner_term (fun () -> _gather any_string)
let with_used_args term = Cmdliner_term (fun () -> let value = run term in (value, _gather any_string))

[@@@since "1.3.0"]
let map f term = Cmdliner_term (fun () -> f (run term))
let product first second = Cmdliner_term (fun () -> let x = run first in let y = run second in (x, y))

module Syntax = struct
  let ( let+ ) term f = map f term
  let ( and+ ) = product
end

[@@@since "2.0.0"]
let env = Cmdliner_term (fun () -> fun _name -> _maybe (any_string ()))

[@@@removed "2.0.0"]
let pure = const
let man_format = Model_cmdliner_arg.man_format
let exit_info ?docs:_ ?doc:_ ?max:_ _code = any_scalar ()
let default_exits = _several (any_scalar ()) and default_error_exits = _several (any_scalar ())
let env_info ?docs:_ ?doc:_ _name = any_scalar ()
let info ?man_xrefs:_ ?man:_ ?envs:_ ?exits:_ ?sdocs:_ ?docs:_ ?doc:_ ?version:_ _name = any_scalar ()
let name _info = any_string ()

let _outcome result =
  match result with Some value -> `Ok value | None -> _either (`Error (failure ())) (_either `Help `Version)

let eval ?help ?err ?catch ?env ?argv (term, _info) =
  _outcome (evaluate help err catch env argv (fun () -> run term))

let eval_choice ?help ?err ?catch ?env ?argv main choices =
  let compute () = run (fst (if any_bool () then main else _element choices)) in
  _outcome (evaluate help err catch env argv compute)

let eval_peek_opts ?version_opt:_ ?env ?argv term = let result = peek env argv term in (result, _outcome result)
let exit_status_success = 0 and exit_status_cli_error = 124 and exit_status_internal_error = 125
let exit_status_of_result ?term_err:_ _result = any_int ()
let exit_status_of_status_result = exit_status_of_result
let exit ?term_err:_ _result = exit (any_int ())
let exit_status = exit
