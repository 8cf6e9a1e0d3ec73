(* The tables are opaque, so a parser may run any semantic action on any value that is on its stack. *)

type parser_env = { _stack : _scalar array }

type parse_tables = {
  actions : (parser_env -> _scalar) array; error_function : string -> unit;
  transl_const : int array; transl_block : int array; names_const : string; names_block : string;
  lhs : string; len : string; defred : string; dgoto : string; sindex : string; rindex : string; gindex : string;
  tablesize : int; table : string; check : string;
}

exception Parse_error
exception YYexit of _scalar

(* An action's Parse_error starts recovery. The first action is a placeholder that never runs. *)
let _reduce tables env =
  try array_set env._stack (array_get tables.actions env) with Parse_error | Failure "parser" -> ()

(* No primitive takes the argument out of an arbitrary constructor, so a token's payload is unknown. *)
let yyparse tables _start lexer lexbuf =
  let env = { _stack = _cell () } in
  try
    while any_bool () do
      if any_bool () then array_set env._stack (unknown (lexer lexbuf))
      else if any_bool () then _reduce tables env
      else tables.error_function "syntax error"
    done;
    raise Parse_error
  with YYexit result -> _cast result

let peek_val env _depth = _cast (array_get env._stack)
let is_current_lookahead _ = any_bool ()
let parse_error _ = ()
let clear_parser () = ()
let set_trace _ = any_bool ()

(* Positions *)
let symbol_start () = any_int ()
let symbol_start_pos () = Lexing._position
let symbol_end = symbol_start and symbol_end_pos = symbol_start_pos
let rhs_start_pos _ = _maybe_out_of_range "index out of bounds"; Lexing._position
let rhs_start n = (rhs_start_pos n).Lexing.pos_cnum
let rhs_end = rhs_start and rhs_end_pos = rhs_start_pos
