let () = exact ()

let fprintf channel text = format text channel (fun () -> _write channel)
let printf text = format text stdout (fun () -> ())
let eprintf text = format text stderr (fun () -> ())
let sprintf text = format text () (fun () -> any_string ())
let bprintf buffer text = format text buffer (fun () -> overwrite buffer)

(* With a continuation *)
let kfprintf k channel text = format text channel (fun () -> _write channel; k channel)
let ksprintf k text = format text () (fun () -> k (any_string ()))
let kbprintf k buffer text = format text buffer (fun () -> overwrite buffer; k buffer)
let kprintf = ksprintf

(* The real ones skip the printers of %a and %t, which the primitive cannot do. *)
let ifprintf = bprintf and ikfprintf = kbprintf
let ibprintf = bprintf and ikbprintf = kbprintf [@@since "4.11"]

[@@@since "5.5"]
module Args = Model_format_arguments

let lfprintf channel text arguments = ignore (Args.apply (fprintf channel text) arguments)
let lbprintf buffer text arguments = ignore (Args.apply (bprintf buffer text) arguments)
let lprintf text arguments = ignore (Args.apply (printf text) arguments)
let leprintf text arguments = ignore (Args.apply (eprintf text) arguments)
let lsprintf text arguments = ignore (Args.apply (sprintf text) arguments); any_string ()
