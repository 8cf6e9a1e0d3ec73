(* Locking twice fails, and so does unlocking a mutex that the thread does not hold. *)

let create () = any_scalar ()
let lock _mutex = _if_misused (Sys_error (any_string ()))
let try_lock _mutex = any_bool ()
let unlock _mutex = _if_misused (Sys_error (any_string ()))

[@@@since "5.1"]
let protect mutex f =
  lock mutex;
  let result = try f () with error -> unlock mutex; raise error in
  unlock mutex;
  result
