(* What the code that stands for a lexer or a grammar calls. A header can shadow any name that is not here. *)

external any_bool : unit -> bool = "%any_bool"
external any_int : unit -> int = "%any_int"
external any_string : unit -> string = "%any_string"
external between : int -> int -> int = "%between"
external never : unit -> 'a = "%never"
external raise : exn -> 'a = "%raise"

(* Lexers *)
let[@inline] maybe value = if any_bool () then Some value else None
let[@inline] empty_token () = Failure "lexing: empty token"

(* A program may build a buffer of its own, whose fields do not yet hold what lexing puts there. *)
let refill_buffer lexbuf =
  if any_bool () then lexbuf.Lexing.refill_buff lexbuf;
  lexbuf.Lexing.lex_start_pos <- _size ();
  lexbuf.Lexing.lex_curr_pos <- _size ();
  lexbuf.Lexing.lex_last_pos <- _size ();
  lexbuf.Lexing.lex_last_action <- any_int ();
  lexbuf.Lexing.lex_eof_reached <- any_bool ();
  lexbuf.Lexing.lex_start_p <- Lexing._position;
  lexbuf.Lexing.lex_curr_p <- Lexing._position

(* Parsers. Each token has a cell, which has no value until the lexer returns that token. *)
let[@inline] cell () = array_make 1
let[@inline] put cell value = array_set cell value
let[@inline] get cell = array_get cell
let position = Lexing._position
let unnamed code = code

(* For Menhir's standard library *)
let rev items = List.rev items
let flatten lists = List.flatten lists
let append front back = front @ back
