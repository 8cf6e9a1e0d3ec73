(* Run with N arguments to reach case N. *)
open Base

let case = Array.length (Sys.get_argv ()) - 1

exception Called

module Counted = struct
  type 'a t = int -> 'a * int

  include Monad.Make (struct
    type nonrec 'a t = 'a t

    let return x count = (x, count)
    let bind step ~f count = let x, count = step count in f x (count + 1)
    let map = `Define_using_bind
  end)
end

let in_case n f = if case = n then ignore (f ())
let () = in_case 1 (fun () -> List.iter [ 1 ] ~f:(fun _ -> raise Called)) (* must-warn: Called *)
let () = in_case 2 (fun () -> [ 1 ] |> List.fold ~f:(fun _ _ -> raise Called) ~init:0) (* must-warn: Called *)
let () = in_case 3 (fun () -> String.count "a" ~f:(fun _ -> raise Called)) (* must-warn: Called *)
let () = in_case 4 (fun () -> Option.(Some 1 >>= fun _ -> raise Called)) (* must-warn: Called *)
let () = in_case 5 (fun () -> Result.Let_syntax.(return 1 >>| fun _ -> raise Called)) (* must-warn: Called *)
let () = in_case 6 (fun () -> Counted.(return 1 >>| fun _ -> raise Called) 0) (* must-warn: Called *)

let table = Hashtbl.create (module String)
let () = Hashtbl.set table ~key:"job" ~data:(fun () -> raise Called) (* must-warn: Called *)
let () = in_case 7 (fun () -> Hashtbl.iteri table ~f:(fun ~key:_ ~data -> data ()))

let failing = Sequence.map (Sequence.range 0 3) ~f:(fun _ -> raise Called) (* must-warn: Called *)
let () = in_case 8 (fun () -> Sequence.length failing)

let stopped = Continue_or_stop.Stop (fun () -> raise Called) (* must-warn: Called *)
let () = in_case 9 (List.fold_until [ 1 ] ~init:0 ~f:(fun _ _ -> stopped) ~finish:(fun _ () -> ()))

let never_forced = Sequence.map (Sequence.range 0 3) ~f:(fun _ -> raise Called) (* no-warn *)
let () = List.iter [] ~f:(fun _ -> raise Called) (* no-warn *)
let () = Option.iter None ~f:(fun _ -> raise Called) (* no-warn *)
let () = try List.iter [ 1 ] ~f:(fun _ -> raise Called) with Called -> () (* no-warn *)
