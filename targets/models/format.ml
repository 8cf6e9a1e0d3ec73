(* Output is buffered, so any operation on a formatter may run any of the functions that were ever installed in it.
   [_emit] stands for those, and [_tags] holds every tag that was opened. *)

type stag = ..
type stag += String_tag of string
type formatter = { mutable _emit : unit -> unit; _tags : stag array; _standard : bool }
type geometry = { max_indent : int; margin : int }

type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_width : string -> pos:int -> len:int -> int;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

type formatter_tag_functions = {
  mark_open_tag : string -> string;
  mark_close_tag : string -> string;
  print_open_tag : string -> unit;
  print_close_tag : string -> unit;
}

let _silent () = ()
let[@inline] _make emit = { _emit = emit; _tags = _cell (); _standard = false }
let[@inline] _run ppf = while any_bool () do ppf._emit () done

(* The standard formatters are flushed when the program ends. *)
let _install ppf emit = ppf._emit <- emit; if ppf._standard then at_exit emit

let _drive output flush = if any_bool () then output (any_string ()) (_size ()) (_size ()) else flush ()

let _drive_all out =
  if any_bool () then _drive out.out_string (_either out.out_flush out.out_newline)
  else if any_bool () then ignore (out.out_width (any_string ()) ~pos:(_size ()) ~len:(_size ()))
  else (_either out.out_spaces out.out_indent) (any_int ())

(* Formatters *)
let std_formatter = { _emit = _silent; _tags = _cell (); _standard = true }
let err_formatter = { _emit = _silent; _tags = _cell (); _standard = true }
let str_formatter = _make _silent
let stdbuf = any_scalar ()
let flush_str_formatter () = _run str_formatter; any_string ()
let formatter_of_out_channel channel = _make (fun () -> _write channel)
let formatter_of_buffer _ = _make _silent
let make_formatter output flush = _make (fun () -> _drive output flush)
let formatter_of_out_functions out = _make (fun () -> _drive_all out)

(* Printing, boxes and breaks *)
let _pp ppf _ = _run ppf
let _pp2 ppf _ _ = _run ppf
let pp_print_string = _pp and pp_print_int = _pp and pp_print_float = _pp
let pp_print_bytes = _pp [@@since "4.13"]
let pp_print_char = _pp and pp_print_bool = _pp and pp_print_text = _pp and pp_print_as = _pp2
let pp_open_box = _pp and pp_open_hbox = _pp and pp_open_vbox = _pp and pp_open_hvbox = _pp
let pp_open_hovbox = _pp and pp_close_box = _pp and pp_open_tbox = _pp and pp_close_tbox = _pp
let pp_print_space = _pp and pp_print_cut = _pp and pp_print_break = _pp2 and pp_force_newline = _pp
let pp_print_if_newline = _pp and pp_print_flush = _pp and pp_print_newline = _pp
let pp_set_tab = _pp and pp_print_tab = _pp and pp_print_tbreak = _pp2
let pp_print_custom_break ppf ~fits:_ ~breaks:_ = _run ppf

let _std _ = _run std_formatter
let _std2 _ _ = _run std_formatter
let print_string = _std and print_int = _std and print_float = _std
let print_bytes = _std [@@since "4.13"]
let print_char = _std and print_bool = _std and print_as = _std2
let open_box = _std and open_hbox = _std and open_vbox = _std and open_hvbox = _std
let open_hovbox = _std and close_box = _std and open_tbox = _std and close_tbox = _std
let print_space = _std and print_cut = _std and print_break = _std2 and force_newline = _std
let print_if_newline = _std and print_flush = _std and print_newline = _std
let set_tab = _std and print_tab = _std and print_tbreak = _std2

(* Settings *)
let _set _ _ = ()
let pp_set_margin = _pp and pp_set_max_indent = _pp and pp_set_max_boxes = _set and pp_set_ellipsis_text = _set
let pp_set_tags = _set and pp_set_print_tags = _set and pp_set_mark_tags = _set
let set_margin = _std and set_max_indent = _std and set_max_boxes = _print and set_ellipsis_text = _print
let set_tags = _print and set_print_tags = _print and set_mark_tags = _print
let get_margin () = between 1 max_int
let get_print_tags () = any_bool ()
let get_ellipsis_text () = any_string ()
let get_max_indent () = any_int ()
let get_max_boxes = get_margin and get_mark_tags = get_print_tags and over_max_boxes = get_print_tags
let pp_get_margin _ () = get_margin ()
let pp_get_max_indent _ () = any_int ()
let pp_get_print_tags _ () = any_bool ()
let pp_get_ellipsis_text _ () = any_string ()
let pp_get_max_boxes = pp_get_margin and pp_get_mark_tags = pp_get_print_tags and pp_over_max_boxes = pp_get_print_tags

(* Geometry *)
let check_geometry _ = any_bool ()
let get_geometry () = { max_indent = any_int (); margin = get_margin () }
let pp_get_geometry _ () = get_geometry ()
let pp_safe_set_geometry ppf ~max_indent:_ ~margin:_ = _run ppf
let pp_update_geometry ppf f = ignore (f (get_geometry ())); _run ppf [@@since "4.11"]

let pp_set_geometry ppf ~max_indent ~margin =
  if lt max_indent 2 || le margin max_indent || ge margin 1000000010 then _out_of_range (any_string ()) else _run ppf

let set_geometry ~max_indent ~margin = pp_set_geometry std_formatter ~max_indent ~margin
let safe_set_geometry ~max_indent:_ ~margin:_ = _run std_formatter
let update_geometry f = pp_update_geometry std_formatter f [@@since "4.11"]

(* Output functions. Those that a program reads back run whatever the formatter may run. *)
let pp_set_formatter_out_channel ppf channel = _install ppf (fun () -> _write channel)
let pp_set_formatter_output_functions ppf output flush = _install ppf (fun () -> _drive output flush)
let pp_set_formatter_out_functions ppf out = _install ppf (fun () -> _drive_all out)

let pp_set_all_formatter_output_functions ppf ~out ~flush ~newline ~spaces =
  _install ppf (fun () -> if any_bool () then _drive out (_either flush newline) else spaces (any_int ()))
[@@removed "5.0"]

let pp_get_formatter_output_functions ppf () = ((fun _ _ _ -> _run ppf), fun _ -> _run ppf)

let pp_get_all_formatter_output_functions ppf () =
  let run _ = _run ppf in
  ((fun _ _ -> run), run, run, run)
[@@removed "5.0"]

let pp_get_formatter_out_functions ppf () =
  let run _ = _run ppf in
  { out_string = (fun _ _ -> run); out_width = (fun _ ~pos:_ ~len -> run len; any_int ());
    out_flush = run; out_newline = run; out_spaces = run; out_indent = run }

let set_formatter_out_channel channel = pp_set_formatter_out_channel std_formatter channel
let set_formatter_output_functions output flush = pp_set_formatter_output_functions std_formatter output flush
let set_formatter_out_functions out = pp_set_formatter_out_functions std_formatter out
let get_formatter_output_functions () = pp_get_formatter_output_functions std_formatter ()
let get_all_formatter_output_functions () = pp_get_all_formatter_output_functions std_formatter () [@@removed "5.0"]
let get_formatter_out_functions () = pp_get_formatter_out_functions std_formatter ()

let set_all_formatter_output_functions ~out ~flush ~newline ~spaces =
  pp_set_all_formatter_output_functions std_formatter ~out ~flush ~newline ~spaces
[@@removed "5.0"]

(* Tags. Any format string may open a string tag. *)
let pp_open_stag ppf tag = array_set ppf._tags tag; _run ppf
let open_stag tag = pp_open_stag std_formatter tag
let pp_close_stag = _pp
let pp_open_tag = _pp and pp_close_tag = _pp [@@removed "5.0"]
let close_stag = _std
let open_tag = _std and close_tag = _std [@@removed "5.0"]

let pp_set_formatter_stag_functions ppf tags =
  _install ppf (fun () ->
      let tag = if any_bool () then String_tag (any_string ()) else array_get ppf._tags in
      if any_bool () then ignore ((_either tags.mark_open_stag tags.mark_close_stag) tag)
      else (_either tags.print_open_stag tags.print_close_stag) tag)

let pp_set_formatter_tag_functions ppf tags =
  _install ppf (fun () ->
      if any_bool () then ignore ((_either tags.mark_open_tag tags.mark_close_tag) (any_string ()))
      else (_either tags.print_open_tag tags.print_close_tag) (any_string ()))
[@@removed "5.0"]

let pp_get_formatter_stag_functions ppf () =
  let print tag = pp_open_stag ppf tag in
  let mark tag = print tag; any_string () in
  { mark_open_stag = mark; mark_close_stag = mark; print_open_stag = print; print_close_stag = print }

let pp_get_formatter_tag_functions ppf () =
  let print _ = _run ppf in
  let mark _ = _run ppf; any_string () in
  { mark_open_tag = mark; mark_close_tag = mark; print_open_tag = print; print_close_tag = print }
[@@removed "5.0"]

let set_formatter_stag_functions tags = pp_set_formatter_stag_functions std_formatter tags
let set_formatter_tag_functions tags = pp_set_formatter_tag_functions std_formatter tags [@@removed "5.0"]
let get_formatter_stag_functions () = pp_get_formatter_stag_functions std_formatter ()
let get_formatter_tag_functions () = pp_get_formatter_tag_functions std_formatter () [@@removed "5.0"]

(* Symbolic output *)
type symbolic_output_item =
  | Output_flush | Output_newline | Output_string of string | Output_spaces of int | Output_indent of int

let _symbolic_items =
  [| Output_flush; Output_newline; Output_string (any_string ()); Output_spaces (any_int ());
     Output_indent (any_int ()) |]

let make_symbolic_output_buffer () = any_scalar ()
let get_symbolic_output_buffer _ = Array.to_list _symbolic_items
let flush_symbolic_output_buffer = get_symbolic_output_buffer
let clear_symbolic_output_buffer = _print and add_symbolic_output_item = _set
let formatter_of_symbolic_output_buffer = formatter_of_buffer

(* Printers for containers *)
let[@inline] _separate separator ppf =
  if any_bool () then match separator with Some print -> print ppf () | None -> _run ppf

let pp_print_list ?pp_sep print ppf list = _each (fun x -> _separate pp_sep ppf; print ppf x) list
let pp_print_seq ?pp_sep print ppf seq = Seq._each (fun x -> _separate pp_sep ppf; print ppf x) seq [@@since "4.12"]

let pp_print_option ?none print ppf option =
  match option with Some x -> print ppf x | None -> Option.iter (fun none -> none ppf ()) none

let pp_print_result ~ok ~error ppf result = match result with Ok x -> ok ppf x | Error e -> error ppf e

let pp_print_either ~left ~right ppf either =
  match either with Either.Left x -> left ppf x | Either.Right x -> right ppf x
[@@since "4.13"]

(* Format strings *)
let fprintf ppf text = format text ppf (fun () -> _run ppf)
let printf text = fprintf std_formatter text
let eprintf text = fprintf err_formatter text
let bprintf _buffer text = format text (_make _silent) _silent [@@removed "5.0"]
let kfprintf k ppf text = format text ppf (fun () -> _run ppf; k ppf)
let kasprintf k text = let ppf = _make _silent in format text ppf (fun () -> _run ppf; k (any_string ()))
let asprintf text = kasprintf (fun result -> result) text
let sprintf = Printf.sprintf and ksprintf = Printf.ksprintf
let kprintf = Printf.ksprintf [@@removed "5.0"]
let ifprintf = Printf.ifprintf and ikfprintf = Printf.ikfprintf

(* The printers run when the arguments are given, on a stand-in for the formatters that come later. *)
let kdprintf k text =
  let stand_in = _make _silent in
  let print ppf = _copy stand_in._tags ppf._tags; _run ppf; _run stand_in in
  format text stand_in (fun () -> k print)

let dprintf text = kdprintf (fun print -> print) text

[@@@since "5.0"]
let get_std_formatter () = std_formatter
let get_err_formatter () = err_formatter
let get_str_formatter () = str_formatter
let get_stdbuf () = stdbuf
let synchronized_formatter_of_out_channel channel = Domain.DLS.new_key (fun () -> formatter_of_out_channel channel)
let make_synchronized_formatter output flush = Domain.DLS.new_key (fun () -> make_formatter output flush)

[@@@since "5.1"]
let pp_print_iter ?pp_sep iter print ppf items = iter (fun x -> _separate pp_sep ppf; print ppf x) items
let pp_print_array ?pp_sep print ppf array = pp_print_iter ?pp_sep Array.iter print ppf array

[@@@since "5.2"]
let pp_print_nothing = _set and pp_infinity = 1000000010

(* A bad range fails whenever the text leaves the buffer; it is reported at the call. *)
[@@@since "5.3"]
let pp_print_substring ~pos ~len ppf text = _check_range text pos len (any_string ()); _run ppf
let pp_print_substring_as ~pos ~len ppf _width text = pp_print_substring ~pos ~len ppf text
let print_substring ~pos ~len text = pp_print_substring ~pos ~len std_formatter text
let print_substring_as ~pos ~len _width text = print_substring ~pos ~len text

[@@@since "5.4"]
let format_text text = text
let utf_8_scalar_width _ ~pos:_ ~len:_ = _size ()
let ascii_width = utf_8_scalar_width

[@@@since "5.5"]
module Args = Model_format_arguments

let lfprintf ppf text arguments = ignore (Args.apply (fprintf ppf text) arguments)
let lprintf text arguments = lfprintf std_formatter text arguments
let leprintf text arguments = lfprintf err_formatter text arguments
let lasprintf text arguments = ignore (Args.apply (asprintf text) arguments); any_string ()
let ldprintf text arguments ppf = lfprintf ppf text arguments
