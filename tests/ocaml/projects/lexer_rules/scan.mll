{
(* The generated code must not pick these up. *)
exception Failure of int
let raise _ = ()
}

let digit = ['0'-'9']

rule number = parse (* must-warn: Failure *)
  | digit as first { Char.code first }

and line = parse (* no-warn *)
  | [^ '\n']* ('\n' | eof) { () }

and signed limit = parse
  | ('-' as sign)? digit* { Option.get sign < limit } (* must-warn: Invalid_argument *)

and escape = parse
  | ['n' 't'] as letter { match letter with 'n' -> () | 't' -> () | _ -> invalid_arg "letter" } (* no-warn *)
  | ['a' 'b'] as letter { if letter = 'b' then Stdlib.raise Exit } (* must-warn: Exit *)
  | "" { () }

and from_file = shortest (* must-warn: Sys_error *)
  | _ | eof { () }

{
let finish () = Stdlib.raise Not_found (* must-warn: Not_found *)
}
