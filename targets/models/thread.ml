exception Exit [@@since "4.14"]

(* No handler of the creating thread sees what kills a thread, so it counts as uncaught. *)
let create f x =
  _start_interleaving ();
  _if_misused (Sys_error (any_string ()));
  _sometime (fun () -> try ignore (f x) with Exit -> ());
  any_scalar ()

let self () = any_scalar ()
let id _ = _size ()
let join _ = ()
let yield () = ()
let kill _ = invalid_arg "Thread.kill: not implemented" [@@removed "5.0"]

(* OCaml 4 stops the thread at once; OCaml 5 raises. *)
let exit () = raise_as "usage" Exit

(* Waiting *)
let delay = Unix.sleepf and select = Unix.select and sigmask = Unix.sigprocmask
let wait_read _ = () [@@removed "5.0"]
let wait_write _ = () [@@removed "5.0"]
let wait_timed_read _ _ = Unix._call "select"; any_bool ()
let wait_timed_write = wait_timed_read
let wait_pid pid = Unix.waitpid [] pid
let wait_signal _ = _if_misused (Sys_error (any_string ())); any_int ()

[@@@since "4.14"]
let default_uncaught_exception_handler error = ignore (Printexc.to_string error)
let set_uncaught_exception_handler handler = _sometime (fun () -> handler (unknown ()))

[@@@since "5.4"]
let set_current_thread_name _ = ()
