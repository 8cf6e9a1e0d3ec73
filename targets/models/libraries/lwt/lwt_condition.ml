(* A condition is a resolver that may be used many times. *)

open Model_lwt

let create () = resolver ()
let wait ?mutex:_ condition = operation (fun () -> await (outcome condition))
let signal condition value = resolve condition (Lwt_fulfilled value)
let broadcast = signal
let[@inline] broadcast_exn condition error = resolve condition (Lwt.fail error)
