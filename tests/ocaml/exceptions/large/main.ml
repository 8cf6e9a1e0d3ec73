(* The functors at the end make this a large program, which changes nothing. *)
exception Field
exception Constructor
exception Colliding
exception Packed
exception Nested
exception Unused

type job = { run : unit -> unit; name : string }
type step = Stop | Then of (unit -> unit) * step

(* These names hold only plain data here, but not in `Arg` or in a packed module. *)
type literal = Unit | Count of int
type timing = { start : int }

module type S = sig val start : unit -> unit end

let maybe f = if Random.bool () then ignore (f ())

let jobs = [ { run = (fun () -> raise Field); name = "a" } ] (* must-warn: Field *)
let () = List.iter (fun job -> maybe job.run) jobs

let rec walk = function Stop -> () | Then (f, next) -> maybe f; walk next
let () = walk (Then ((fun () -> raise Constructor), Stop)) (* must-warn: Constructor *)

let options = [ ("-x", Arg.Unit (fun () -> raise Colliding), "") ] (* must-warn: Colliding *)
let () = Arg.parse options ignore "" (* no-warn *)

let packed = (module struct let start () = raise Packed end : S) (* must-warn: Packed *)
let () = maybe (fun () -> let module M = (val packed) in M.start ())

let () = match [ (1, Some (fun () -> raise Nested)) ] with (* must-warn: Nested *)
  | (_, Some f) :: _ -> maybe f
  | _ -> ()

let () = match Unit with Count _ -> raise Unused | Unit -> () (* no-warn *)

(* Helpers that hand a callback down are told apart by the call that gave it. *)
let protect = let depth = ref 0 in fun f -> incr depth; Fun.protect ~finally:ignore f
let quietly f = protect f
let timed ~body = quietly body
let () = timed ~body:ignore
let () = try timed ~body:(fun () -> raise Not_found) with Not_found -> () (* no-warn *)
let () = maybe (fun () -> timed ~body:(fun () -> raise End_of_file)) (* must-warn: End_of_file *)

(* Values of one type do not share their fields. *)
let _spare = { run = (fun () -> raise Exit); name = "b" } (* no-warn *)

module Ten (_ : sig end) = struct let _ = fun () -> [| 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9 |] end
module Times (F : functor (_ : sig end) -> sig end) (X : sig end) = struct
  include F (X) include F (X) include F (X) include F (X) include F (X) include F (X) include F (X)
end
module Padding = Times (Times (Times (Times (Ten)))) (struct end)
