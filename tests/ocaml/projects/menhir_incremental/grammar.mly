%token <int> NUMBER
%start <int> main
%%
main: number = NUMBER { if number > 0 then raise Exit else number } (* must-warn: Exit *)
