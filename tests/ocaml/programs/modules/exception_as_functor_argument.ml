module Guard (E : sig exception Failed end) = struct
  let run f = try f () with E.Failed -> print_string "failed"
end
exception Mine
module G = Guard (struct exception Failed = Mine end)
let () = G.run (fun () -> raise Mine) (* no-warn *)
