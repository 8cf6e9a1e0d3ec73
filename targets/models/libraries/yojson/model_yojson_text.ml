(* Reading and writing, which the dialects share. *)

module type Errors = sig val json_error : string -> exn end

module Write (Errors : Errors) = struct
  let _part json =
    match json with
    | `List items | `Tuple items -> _element items
    | `Assoc fields -> snd (_element fields)
    | `Variant (_, Some argument) -> argument
    | _ -> never ()

  (* JSON has no NaN or infinity. Version 3 always refuses them, and version 2 does with [~std:true]. *)
  let _check json =
    if any_bool () then
      match _repeat _part json with `Float _ -> _if_misused (Errors.json_error (any_string ())) | _ -> ()

  let _check_all values = Seq._each _check values
  let to_string ?buf:_ ?len:_ ?suf:_ ?std:_ json = _check json; any_string ()
  let to_channel ?buf:_ ?len:_ ?suf:_ ?std:_ channel json = _check json; _write channel
  let to_file ?len:_ ?std:_ ?suf:_ _path json = _system (); _check json
  let to_buffer ?suf:_ ?std:_ _buffer json = _check json
  let seq_to_string ?buf:_ ?len:_ ?suf:_ ?std:_ values = _check_all values; any_string ()
  let seq_to_channel ?buf:_ ?len:_ ?suf:_ ?std:_ channel values = _check_all values; _write channel
  let seq_to_file ?len:_ ?suf:_ ?std:_ _path values = _system (); _check_all values
  let seq_to_buffer ?suf:_ ?std:_ _buffer values = _check_all values
  let pretty_print ?std:_ ppf json = _check json; Format._run ppf
  let pretty_to_string ?std:_ json = _check json; any_string ()
  let pretty_to_channel ?std:_ channel json = _check json; _write channel
  let write_t _buffer json = _check json
  let write_json = write_t and write_std_json = write_t
  let pp ppf _ = Format._run ppf
  let show _ = any_string ()
  let equal _ _ = any_bool ()

  let rec sort json =
    match json with
    | `Assoc fields -> `Assoc (List._shuffle (List.map (fun (key, value) -> (key, sort value)) fields))
    | `List items -> `List (List.map sort items)
    | `Tuple items -> `Tuple (List.map sort items)
    | `Variant (name, Some argument) -> `Variant (name, Some (sort argument))
    | other -> other
end

module type Dialect = sig
  include Errors
  type json

  (* Stands for every value that the parser can give. *)
  val parsed : json
  val end_of_input : exn
  val finally : exn -> exn -> exn
end

module Read (Dialect : Dialect) = struct
  let[@inline] _parse () = _may_raise (Dialect.json_error (any_string ())); Dialect.parsed
  let from_string ?buf:_ ?fname:_ ?lnum:_ _text = _parse ()
  let from_channel ?buf:_ ?fname:_ ?lnum:_ _channel = _transfer (); _parse ()
  let from_file ?buf:_ ?fname:_ ?lnum:_ _path = _system (); _parse ()
  let prettify ?std:_ _text = ignore (_parse ()); any_string ()
  let compact = prettify
  let read_json _state lexbuf = while any_bool () do lexbuf.Lexing.refill_buff lexbuf done; _parse ()
  let read_t = read_json
  let from_lexbuf state ?stream:_ lexbuf = _may_raise Dialect.end_of_input; read_json state lexbuf

  (* [fin] runs at the end of the input, and after a failure. *)
  let _stream fin next =
    let[@inline] finish () = match fin with Some fin -> fin () | None -> () in
    let rec values () =
      if any_bool () then (finish (); Seq.Nil)
      else
        match next () with
        | value -> Seq.Cons (value, values)
        | exception error -> (try finish () with second -> raise (Dialect.finally error second)); raise error
    in
    values

  let seq_from_string ?buf:_ ?fname:_ ?lnum:_ _text = Seq._from (fun () -> _parse ())
  let seq_from_channel ?buf:_ ?fin ?fname:_ ?lnum:_ channel = _stream fin (fun () -> from_channel channel)
  let seq_from_file ?buf:_ ?fname:_ ?lnum:_ path = _system (); Seq._from (fun () -> from_file path)
  let seq_from_lexbuf state ?fin lexbuf = _stream fin (fun () -> read_json state lexbuf)

  let lineseq_from_channel ?buf:_ ?fin ?fname:_ ?lnum:_ channel =
    _stream fin (fun () -> try `Json (from_channel channel) with error -> `Exn error)

  let lineseq_from_file ?buf:_ ?fname:_ ?lnum:_ path = _system (); lineseq_from_channel path

  (* What generated parsers call *)
  [@@@unseen "finish_string read_string read_ident map_string map_ident start_any_variant finish_variant"]
  [@@@unseen "finish_skip_variant read_lt read_gt read_comma finish_stringlit finish_skip_stringlit"]
  [@@@unseen "finish_escaped_char finish_comment read_space read_eof read_null read_null_if_possible read_bool"]
  [@@@unseen "read_int read_int8 read_int32 read_int64 read_number skip_ident read_sequence read_list read_list_rev"]
  [@@@unseen "read_array_end read_array_sep read_array read_tuple start_any_tuple read_lpar read_rpar read_tuple_end"]
  [@@@unseen "read_tuple_end2 read_tuple_sep read_tuple_sep2 read_lbr read_rbr read_fields read_abstract_fields"]
  [@@@unseen "read_lcurl read_object_end read_object_sep read_colon skip_json buffer_json"]
end
