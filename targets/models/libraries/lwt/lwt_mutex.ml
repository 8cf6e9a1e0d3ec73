open Model_lwt

let create () = any_scalar ()
let lock _mutex = operation (fun () -> ())
let unlock _mutex = ()
let is_locked _mutex = any_bool ()
let is_empty = is_locked
let with_lock _mutex f = operation (fun () -> await (f ()))
