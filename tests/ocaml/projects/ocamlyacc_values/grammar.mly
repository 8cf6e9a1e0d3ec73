%{
let parse_error _ = if Array.length Sys.argv > 2 then failwith "syntax" (* must-warn: Failure *)

(* The interface hides it, so [open Grammar] leaves the other [check] in scope. *)
let check () = ()
%}
%token <unit -> unit> RUN SKIP
%token UNSENT EOF
%start main /* must-warn: Parse_error */
%type <unit -> unit> main
%%
main:
  | item EOF { check (); $1 }
  | UNSENT { raise End_of_file } /* no-warn */
;
item:
  | SKIP item { $2 }
  | RUN { $1 }
;
