(* The name that the portable part of Core had before v0.15. *)

include Core
