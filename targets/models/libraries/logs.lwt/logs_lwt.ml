(* The continuation runs once the reporter is done, so what it raises rejects the promise. *)

let kmsg k ?src:_ level message =
  if any_bool () then k ()
  else Logs.report Logs.default level ~over:Format._silent (fun () -> Lwt.bind (Lwt.pause ()) k) message

let _finished () = Lwt.return ()
let msg ?src:_ level message = kmsg _finished level message
let app ?src:_ message = kmsg _finished Logs.App message
let err ?src:_ message = kmsg _finished Logs.Error message
let warn ?src:_ message = kmsg _finished Logs.Warning message
let info ?src:_ message = kmsg _finished Logs.Info message
let debug ?src:_ message = kmsg _finished Logs.Debug message

let on_error ?src:_ ?(level = Logs.Error) ?header ?tags ~pp ~use promise =
  Lwt.bind promise (function
    | Ok value -> Lwt.return value
    | Error error ->
        kmsg (fun () -> use error) level (fun m -> m ?header ?tags (_cast "%t") (fun ppf -> pp ppf error)))

let on_error_msg ?src:_ ?level ?header ?tags ~use promise =
  on_error ?level ?header ?tags ~pp:Logs.pp_print_text ~use:(fun _ -> use ()) promise

type 'a promise = 'a Model_lwt.promise
type 'a log = ('a, unit promise) Logs.msgf -> unit promise

module type LOG = sig
  val msg : Logs.level -> 'a log
  val app : 'a log
  val err : 'a log
  val warn : 'a log
  val info : 'a log
  val debug : 'a log
  val kmsg : ?over:(unit -> unit) -> (unit -> 'b promise) -> Logs.level -> ('a, 'b promise) Logs.msgf -> 'b promise

  val on_error :
    ?level:Logs.level -> ?header:string -> ?tags:Logs.Tag.set -> pp:(Format.formatter -> 'b -> unit) ->
    use:('b -> 'a promise) -> ('a, 'b) result promise -> 'a promise

  val on_error_msg :
    ?level:Logs.level -> ?header:string -> ?tags:Logs.Tag.set -> use:(unit -> 'a promise) ->
    ('a, [ `Msg of string ]) result promise -> 'a promise
end

module Model_log = struct
  let msg level message = msg level message
  let app message = app message
  let err message = err message
  let warn message = warn message
  let info message = info message
  let debug message = debug message
  let kmsg ?over:_ k level message = kmsg k level message
  let on_error ?level ?header ?tags ~pp ~use promise = on_error ?level ?header ?tags ~pp ~use promise
  let on_error_msg ?level ?header ?tags ~use promise = on_error_msg ?level ?header ?tags ~use promise
end

let src_log _source = (module Model_log : LOG)
