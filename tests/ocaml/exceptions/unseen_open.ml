(* After an unseen module is opened or included, each earlier name may be its own. *)
let quiet _ = ()

module Extended = struct
  let silent _ = ()
  include Prelude
end

let () = Extended.silent (fun () -> raise Not_found) (* must-warn: Not_found *)

open House

let later _ = ()
let () = later (fun () -> raise End_of_file) (* no-warn *)
let () = quiet (fun () -> raise Exit) (* must-warn: Exit *)
let () = ignore (List.length [ (fun () -> failwith "called") ]) (* must-warn: Failure *)
let () = Stack.pop (Stack.create ()) (* must-warn: Stack.Empty *)
