(* analysis: core-ml-exceptions *)
exception Empty
exception Late
exception Wrapped of exn
exception Retry of (int -> int)

let take n = if n = 0 then raise Empty else n - 1
let twice f x = f (f x)
let guarded f x = try f x with Empty -> 0

let safe = guarded take 0 (* no-warn *)
let waiting = twice take (* no-warn *)
let unsafe = waiting 1 (* must-warn: Empty; no-warn: Late *)

(* A handler that raises again passes on only what the handlers before it let through. *)
let either n = if n = 1 then raise Late else take n
let passed = try either 1 with Empty -> 0 | other -> raise other (* must-warn: Late; no-warn: Empty *)

(* Exceptions and functions travel inside exceptions. *)
let unwrapped = try raise (Wrapped Late) with Wrapped inner -> raise inner (* must-warn: Late *)
let retried = try raise (Retry take) with Retry again -> again 0 (* must-warn: Empty *)

(* A guard may fail, so its handler cannot be counted on. *)
let picky = try take 0 with Empty when safe = 1 -> 0 (* must-warn: Empty *)

let stored = [ take ] (* must-warn: unsupported *)
let parsed = int_of_string (* must-warn: unsupported *)
