(* Writes to the two standard channels are taken to succeed. *)

open Model_lwt
open Model_lwt_io

[@@@unseen "block direct_access Versioned"]

exception Channel_closed of string

type 'a mode = Input | Output
type byte_order = Little_endian | Big_endian

let input = Input and output = Output
let mode _channel = _either Input Output
let system_byte_order = _either Little_endian Big_endian

(* Making channels *)
let _in_use () = if any_bool () then raise_as "usage" (Channel_closed (any_string ()))
let _descriptor = Lwt_channel ((fun () -> _in_use (); _system_call ()), _system_call)
let stdin = _descriptor
let stdout = Lwt_channel (_nothing, _nothing)
let stderr = stdout and zero = stdout and null = stdout
let pipe ?cloexec:_ ?in_buffer:_ ?out_buffer:_ () = _system_call (); (_descriptor, _descriptor)
let _closing close default = match close with Some close -> fun () -> await (close ()) | None -> default

let of_fd ?buffer:_ ?close ~mode:_ descriptor =
  ignore (Lwt_unix.of_unix_file_descr descriptor);
  Lwt_channel ((fun () -> _in_use (); _system_call ()), _closing close _system_call)

let of_unix_fd = of_fd

let of_bytes ~mode _bytes =
  let transfer () = _in_use (); match mode with Output -> _may_be_refused () | Input -> () in
  Lwt_channel (transfer, _nothing)

let make ?buffer:_ ?close ?seek ~mode:_ perform =
  let transfer () =
    _in_use ();
    if any_bool () then ignore (await (perform (unknown ()) (_size ()) (_size ())));
    match seek with
    | Some seek when any_bool () -> ignore (await (seek (any_scalar ()) (_either Unix.SEEK_SET Unix.SEEK_END)))
    | Some _ | None -> ()
  in
  _quietly transfer;
  Lwt_channel (transfer, _closing close _nothing)

(* Any channel *)
let[@inline] close channel = operation (fun () -> _close channel)
let[@inline] abort channel = close channel
let[@inline] flush channel = operation (fun () -> _transfer channel)
let flush_all () = now_or_later _nothing
let atomic f channel = operation (fun () -> _in_use (); await (f channel))
let buffered _channel = _size ()
let buffer_size = buffered
let default_buffer_size () = _size ()
let set_default_buffer_size size = if lt size 16 || gt size Sys.max_string_length then _out_of_range (any_string ())
let[@inline] resize_buffer channel size = set_default_buffer_size size; flush channel
let is_busy _channel = any_bool ()
let is_closed = is_busy
let position _channel = any_scalar ()
let[@inline] set_position channel _position = operation (fun () -> _seek channel)
let[@inline] length channel = operation (fun () -> _seek channel; any_scalar ())

(* Reading *)
let[@inline] read_char channel = operation (fun () -> _read channel; _byte ())
let[@inline] read_line channel = operation (fun () -> _read channel; any_string ())
let[@inline] read_char_opt channel = operation (fun () -> _transfer channel; _maybe (_byte ()))
let[@inline] read_line_opt channel = operation (fun () -> _transfer channel; _maybe (any_string ()))
let[@inline] read_chars channel = Lwt_stream.from_direct (fun () -> _transfer channel; _maybe (_byte ()))
let[@inline] read_lines channel = Lwt_stream.from_direct (fun () -> _transfer channel; _maybe (any_string ()))
let[@inline] read_value channel = operation (fun () -> _read channel; _may_fail (any_string ()); unknown ())

let read ?count channel =
  let check () = match count with Some count when lt count 0 -> _out_of_range "Bytes.create" | Some _ | None -> () in
  operation (fun () -> check (); _transfer channel; any_string ())

let[@inline] read_into channel bytes start count =
  operation (fun () -> _slice bytes start count; _transfer channel; between 0 count)

let[@inline] read_into_exactly channel bytes start count = operation (fun () -> _slice bytes start count; _read channel)

let[@inline] read_into_bigstring channel _bytes _start count =
  operation (fun () -> _big_slice (); _transfer channel; between 0 count)

let[@inline] read_into_exactly_bigstring channel _bytes _start _count =
  operation (fun () -> _big_slice (); _read channel)

(* Writing *)
let[@inline] write channel _text = flush channel
let[@inline] write_char channel _char = flush channel
let[@inline] write_line channel _text = flush channel
let[@inline] fprint channel _text = flush channel
let[@inline] fprintl channel _text = flush channel
let[@inline] hexdump channel _text = flush channel
let[@inline] write_lines channel stream = Lwt_stream.iter (fun _ -> _transfer channel) stream
let[@inline] write_chars channel stream = write_lines channel stream
let[@inline] hexdump_stream channel stream = write_lines channel stream
let[@inline] write_from channel bytes start count = read_into channel bytes start count
let[@inline] write_from_string channel text start count = read_into channel text start count
let[@inline] write_from_bigstring channel bytes start count = read_into_bigstring channel bytes start count

let[@inline] write_from_exactly_bigstring channel _bytes _start _count =
  operation (fun () -> _big_slice (); _transfer channel)

let[@inline] write_from_exactly channel bytes start count =
  operation (fun () -> _slice bytes start count; _transfer channel)

let[@inline] write_from_string_exactly channel text start count = write_from_exactly channel text start count
let write_value channel ?flags:_ value = unguarded (fun () -> _marshal value; _transfer channel)
let _formatted text finish = format text () finish
let[@inline] fprintf channel text = _formatted text (fun () -> flush channel)
let[@inline] fprintlf channel text = fprintf channel text
let print _text = operation _nothing
let printf text = format text () (fun () -> operation _nothing)
let printl = print and eprint = print and eprintl = print
let printlf = printf and eprintf = printf and eprintlf = printf

(* Numbers *)
module LE = struct
  let[@inline] read_int channel = operation (fun () -> _read channel; any_int ())
  let[@inline] read_int16 channel = read_int channel
  let[@inline] read_int32 channel = operation (fun () -> _read channel; any_scalar ())
  let[@inline] read_int64 channel = read_int32 channel
  let[@inline] read_float32 channel = read_int32 channel
  let[@inline] read_float64 channel = read_int32 channel
  let[@inline] write_int channel _number = flush channel
  let[@inline] write_int16 channel _number = flush channel
  let[@inline] write_int32 channel _number = flush channel
  let[@inline] write_int64 channel _number = flush channel
  let[@inline] write_float32 channel _number = flush channel
  let[@inline] write_float64 channel _number = flush channel
end

module BE = LE
include LE

(* Files *)
let _opened resource = operation (fun () -> _system_call (); resource)
let _using resource f = operation (fun () -> _system_call (); await (f resource))
let open_file ?buffer:_ ?flags:_ ?perm:_ ~mode:_ _path = _opened _descriptor
let with_file ?buffer:_ ?flags:_ ?perm:_ ~mode:_ _path f = _using _descriptor f
let open_temp_file ?buffer:_ ?flags:_ ?perm:_ ?temp_dir:_ ?prefix:_ ?suffix:_ () = _opened (any_string (), _descriptor)
let with_temp_file ?buffer:_ ?flags:_ ?perm:_ ?temp_dir:_ ?prefix:_ ?suffix:_ f = _using (any_string (), _descriptor) f
let create_temp_dir ?perm:_ ?parent:_ ?prefix:_ ?suffix:_ () = _opened (any_string ())
let with_temp_dir ?perm:_ ?parent:_ ?prefix:_ ?suffix:_ f = _using (any_string ()) f
let[@inline] file_length _path = operation (fun () -> _system_call (); any_scalar ())
let[@inline] lines_of_file _path = Lwt_stream.from_direct (fun () -> _system_call (); _maybe (any_string ()))
let[@inline] chars_of_file _path = Lwt_stream.from_direct (fun () -> _system_call (); _maybe (_byte ()))
let[@inline] lines_to_file _path stream = operation (fun () -> _system_call (); Lwt_stream._drain ignore stream)
let[@inline] chars_to_file path stream = lines_to_file path stream

(* Connections. A socket is made before there is a promise. What a server's callback raises goes to Lwt's hook. *)
let _channels = (_descriptor, _descriptor)
let _prepare callback = match callback with Some prepare when any_bool () -> prepare (any_scalar ()) | _ -> ()
let _make_socket given = if eq given None && any_bool () then raise_as "usage" (Unix._failure "socket")

let[@other_versions "set_tcp_nodelay prepare_fd"] open_connection
    ?fd ?set_tcp_nodelay:_ ?prepare_fd ?in_buffer:_ ?out_buffer:_ _address =
  _make_socket fd;
  _prepare prepare_fd;
  _opened _channels

let[@other_versions "set_tcp_nodelay prepare_fd"] with_connection
    ?fd ?set_tcp_nodelay:_ ?prepare_fd ?in_buffer:_ ?out_buffer:_ _address f =
  _make_socket fd;
  _prepare prepare_fd;
  _using _channels f

let with_close_connection f channels = _using channels f

let _serve prepare_listening prepare_client answer =
  background (fun () -> _prepare prepare_client; await (answer ()));
  _make_socket None;
  _prepare prepare_listening;
  _opened (any_scalar ())

let establish_server ?fd:_ ?buffer_size:_ ?backlog:_ ?no_close:_ _address f = _serve None None (fun () -> f _channels)

let[@other_versions "set_tcp_nodelay prepare_listening_fd prepare_client_fd"] establish_server_with_client_address
    ?fd:_ ?buffer_size:_ ?backlog:_ ?no_close:_ ?set_tcp_nodelay:_ ?prepare_listening_fd ?prepare_client_fd _address f =
  _serve prepare_listening_fd prepare_client_fd (fun () -> f Unix._address _channels)

let[@other_versions "set_tcp_nodelay prepare_listening_fd prepare_client_fd"] establish_server_with_client_socket
    ?server_fd:_ ?backlog:_ ?no_close:_ ?set_tcp_nodelay:_ ?prepare_listening_fd ?prepare_client_fd _address f =
  _serve prepare_listening_fd prepare_client_fd (fun () -> f Unix._address (any_scalar ()))

let shutdown_server _server = operation _nothing

[@@@since "5.7.0"]
let[@inline] delete_recursively _path = operation (fun () -> _system_call ())
