module type STORE = sig val get : unit -> int val put : int -> unit end
exception Read_only
let frozen = (module struct let get () = 1 let put _ = raise Read_only end : STORE) (* no-warn *)
let show (module S : STORE) = print_int (S.get ())
let () = show frozen
