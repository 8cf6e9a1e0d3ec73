exception Packed
exception Method
exception Inherited

let maybe f = if Random.bool () then ignore (f ())

module type S = sig val run : unit -> unit end
module type MORE = sig include S val extra : int end

(* A module that is unpacked, extended and packed again keeps the members of its base. *)
let extend (module M : S) = (module struct include M let extra = 1 end : MORE)
let failing = (module struct let run () = raise Packed end : S) (* must-warn: Packed *)
let () = maybe (fun () -> let module M = (val extend failing) in M.run ())

module Counter (_ : sig end) = struct
  exception Done
  let finish () = raise Done (* must-warn: Done *)
end

module First = Counter (struct end)
module Second = Counter (struct end)

let () = maybe (fun () -> try First.finish () with Second.Done -> ())

class virtual task = object (self)
  method virtual step : unit
  method run = self#step
  method stop : unit = raise Inherited (* must-warn: Inherited *)
end

class broken = object inherit task method step = raise Method end (* must-warn: Method *)

let () = maybe (fun () -> (new broken)#run); maybe (fun () -> (new broken)#stop)

module Names = Map.Make (String)

let names = Names.singleton "a" 1
let () = ignore (Names.find_opt "b" names) (* no-warn *)
let () = ignore (Names.find "b" names) (* must-warn: Not_found *)
