%token WORD
%start <unit> main
%%
main: stop late { () }

(* Its action waits for the end of [main], so that of [late] runs first. *)
%inline stop: WORD { exit 0 }

late: WORD { raise Exit } (* must-warn: Exit *)
