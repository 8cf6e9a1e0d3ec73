%token <unit -> unit> RUN SKIP
%token COMMA "," EOF
%%
%public let ended(item) == ~ = item; EOF; <>
