(* with: exports *)
module Inner = struct let f = 1 end
module Make (X : sig val g : int end) = struct let h = X.g end
(* has: Export(Exports.Inner.f; f@2) *)
(* has: Export(Exports.Make.h; h@3) *)
(* assumes: Exports.Make(_).g *)
