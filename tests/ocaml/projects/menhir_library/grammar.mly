%parameter <Hooks : sig val note : Lexing.position * Lexing.position -> unit end>
%start <(unit -> unit) list option> main (* must-warn: Error *)
%%
let main := ~ = ended(items); <Some>

(* The two lists do not share their items. *)
let items :=
  (_, kept) = pair(SKIP*, rev(separated_nonempty_list(",", ~ = RUN; <>))); { Hooks.note $sloc; kept }
