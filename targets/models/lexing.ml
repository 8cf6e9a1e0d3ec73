type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

type lexbuf = {
  refill_buff : lexbuf -> unit;
  mutable lex_buffer : string;
  mutable lex_buffer_len : int;
  mutable lex_abs_pos : int;
  mutable lex_start_pos : int;
  mutable lex_curr_pos : int;
  mutable lex_last_pos : int;
  mutable lex_last_action : int;
  mutable lex_eof_reached : bool;
  mutable lex_mem : int array;
  mutable lex_start_p : position;
  mutable lex_curr_p : position;
}

let dummy_pos = { pos_fname = ""; pos_lnum = 0; pos_bol = 0; pos_cnum = -1 }
let _position = { pos_fname = any_string (); pos_lnum = any_int (); pos_bol = any_int (); pos_cnum = any_int () }

(* Every field starts with all the values that lexing can give it, so the functions below need not update any. *)
let _buffer refill =
  { refill_buff = refill; lex_buffer = any_string (); lex_buffer_len = _size (); lex_abs_pos = any_int ();
    lex_start_pos = _size (); lex_curr_pos = _size (); lex_last_pos = _size (); lex_last_action = any_int ();
    lex_eof_reached = any_bool (); lex_mem = _filled (_size ()) (any_int ());
    lex_start_p = _position; lex_curr_p = _position }

let from_string ?with_positions:_ _text = _buffer ignore
let from_channel ?with_positions:_ _channel = _buffer (fun _ -> _transfer ())
let from_function ?with_positions:_ read = _buffer (fun _ -> ignore (read (string_make 512) 512))

(* Positions *)
let set_position _ _ = () [@@since "4.11"]
let set_filename _ _ = () [@@since "4.11"]
let with_positions _ = any_bool ()
let new_line _ = ()
let flush_input _ = ()
let lexeme_start _ = any_int ()
let lexeme_end _ = any_int ()
let lexeme_start_p _ = _position
let lexeme_end_p _ = _position

(* Lexemes. Generated code passes only valid positions to the last four. *)
let lexeme _ = any_string ()
let lexeme_char _ _ = _maybe_out_of_range "index out of bounds"; _byte ()
let sub_lexeme _ _ _ = any_string ()
let sub_lexeme_opt _ _ _ = _maybe (any_string ())
let sub_lexeme_char _ _ = _byte ()
let sub_lexeme_char_opt _ _ = _maybe (_byte ())

(* The tables are opaque: any rule may match, or none. Most lexers end each rule with a catch-all, so that
   failure is only a note. A negative result asks the generated code for a refill. *)
let engine _tables _state lexbuf =
  lexbuf.lex_start_p <- _position;
  lexbuf.lex_curr_p <- _position;
  _if_misused (Failure "lexing: empty token");
  any_int ()

let new_engine tables state lexbuf = array_set lexbuf.lex_mem (any_int ()); engine tables state lexbuf
