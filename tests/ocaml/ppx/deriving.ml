(* A derived function calls the program's own functions for the parts, with those very parts. *)
type delayed = unit -> string

let pp_delayed _ (run : delayed) = ignore (run ())
let equal_delayed _ _ = raise Not_found (* must-warn: Not_found *)
let show _ = raise Exit (* no-warn *)

type 'a box = { contents_of : 'a; label : string } [@@deriving show { with_path = false }, eq]

type t = Empty | Boxed of int * delayed box list [@@deriving show, eq]

let value = Boxed (1, [ { contents_of = (fun () -> failwith "forced"); label = "" } ]) (* must-warn: Failure *)
let () = if Array.length Sys.argv > 1 then print_string (show value)
let () = ignore (equal value Empty)

module Hidden : sig
  type t [@@deriving ord]
  val sample : t
end = struct
  type key = int
  let compare_key _ _ = raise End_of_file (* must-warn: End_of_file *)
  type t = { key : key option } [@@deriving ord]
  let sample = { key = Some 1 }
end

let _ = Hidden.(compare sample sample)

(* The module that a functor would make exists only in the type. *)
module Pair (Key : sig type t end) = struct type t = Key.t * Key.t let equal _ _ = true end
type keys = Pair(Int).t [@@deriving eq] (* no-warn *)
