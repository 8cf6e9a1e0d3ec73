let fprintf channel text = format text channel (fun () -> _write channel)
let printf text = format text stdout (fun () -> ())
let eprintf text = format text stderr (fun () -> ())
let sprintf text = format text () (fun () -> any_string ())
let bprintf buffer text = format text buffer (fun () -> ())

(* With a continuation *)
let kfprintf k channel text = format text channel (fun () -> _write channel; k channel)
let ksprintf k text = format text () (fun () -> k (any_string ()))
let kbprintf k buffer text = format text buffer (fun () -> k buffer)
let kprintf = ksprintf

(* The real ones skip the printers of %a and %t, which the primitive cannot do. *)
let ifprintf = bprintf and ibprintf = bprintf and ikfprintf = kbprintf and ikbprintf = kbprintf
