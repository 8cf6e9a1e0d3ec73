(* Every combinator takes its formatter and its value as parameters, so that each use is analyzed apart. *)

let[@inline] _run ppf = Format._run ppf
let _leaf ppf _ = _run ppf
let _around print ppf x = _run ppf; print ppf x; _run ppf
let[@inline] _optional print ppf x = match print with Some print -> print ppf x | None -> _run ppf
let[@inline] _perhaps print ppf x = if any_bool () then _optional print ppf x

(* Format strings *)
let stdout = Format.std_formatter and stderr = Format.err_formatter
let pf = Format.fprintf and pr = Format.printf and epr = Format.eprintf
let str = Format.asprintf and kpf = Format.kfprintf and kstr = Format.kasprintf
let str_like like text = format text like (fun () -> _run like; any_string ())
let with_buffer ?like _buffer = Format._make (fun () -> match like with Some like -> _run like | None -> ())
let failwith text = kstr (fun message -> raise (Failure message)) text
let failwith_notrace = failwith
let invalid_arg text = kstr (fun message -> raise (Invalid_argument message)) text
let error text = kstr (fun message -> Error message) text
let error_msg text = kstr (fun message -> Error (`Msg message)) text

(* Combinators *)
let flush = _leaf and cut = _leaf and sp = _leaf and comma = _leaf and semi = _leaf
let nop _ _ = ()
let any _text ppf _ = _run ppf
let sps _count ppf _ = _run ppf
let using f print ppf x = print ppf (f x)
let const print x ppf _ = print ppf x
let fmt text ppf = pf ppf text
let append first second ppf x = first ppf x; second ppf x
let ( ++ ) = append
let concat ?sep printers ppf x = _each (fun print -> _perhaps sep ppf (); print ppf x) printers
let iter ?sep each print ppf items = each (fun x -> _perhaps sep ppf (); print ppf x) items
let iter_bindings ?sep each print ppf items = each (fun k v -> _perhaps sep ppf (); print ppf (k, v)) items

(* Boxes, brackets and records *)
let box ?indent:_ print ppf x = _around print ppf x
let vbox = box and hvbox = box and hovbox = box
let hbox = _around and parens = _around and brackets = _around and braces = _around
let quote ?mark:_ print ppf x = _around print ppf x
let id x = x
let field ?label ?sep name get print ppf x = _optional label ppf name; _optional sep ppf (); print ppf (get x)
let record ?sep fields ppf x = _run ppf; concat ?sep fields ppf x

(* Standard types *)
let bool = _leaf and int = _leaf and nativeint = _leaf and int32 = _leaf and int64 = _leaf
let uint = _leaf and unativeint = _leaf and uint32 = _leaf and uint64 = _leaf
let float = _leaf and char = _leaf and string = _leaf and buffer = _leaf
let float_dfrac _digits ppf _ = _run ppf
let float_dsig = float_dfrac
let exn ppf error = ignore (Printexc.to_string error); _run ppf
let exn_backtrace ppf (error, _) = exn ppf error
let pair ?sep first second ppf (a, b) = first ppf a; _optional sep ppf (); second ppf b
let option ?none print ppf option = match option with Some x -> print ppf x | None -> _optional none ppf ()
let result ~ok ~error ppf result = match result with Ok x -> ok ppf x | Error e -> error ppf e
let list ?sep print ppf items = _each (fun x -> _perhaps sep ppf (); print ppf x) items
let array ?sep print ppf items = iter ?sep Array.iter print ppf items
let seq ?sep print ppf items = iter ?sep Seq.iter print ppf items
let hashtbl ?sep print ppf table = iter_bindings ?sep Hashtbl.iter print ppf table
let queue ?sep print ppf items = iter ?sep Queue.iter print ppf items
let stack = queue

module Dump = struct
  let signal = _leaf and uchar = _leaf and string = _leaf
  let pair first second ppf (a, b) = _run ppf; first ppf a; second ppf b
  let option print ppf option = _run ppf; match option with Some x -> print ppf x | None -> ()
  let result ~ok ~error ppf outcome = _run ppf; result ~ok ~error ppf outcome
  let list print ppf items = _run ppf; _each (fun x -> print ppf x) items
  let array print ppf items = _run ppf; array print ppf items
  let seq print ppf items = _run ppf; seq print ppf items
  let hashtbl key value ppf table = _run ppf; Hashtbl.iter (fun k v -> key ppf k; value ppf v) table
  let queue print ppf items = _run ppf; queue print ppf items
  let stack = queue
  let field ?label name get print ppf x = _optional label ppf name; print ppf (get x)
  let record fields ppf x = record fields ppf x
  let iter each name print ppf items = _run ppf; name ppf items; each (fun x -> print ppf x) items

  let iter_bindings each name key value ppf items =
    _run ppf;
    name ppf items;
    each (fun k v -> key ppf k; value ppf v) items
end

(* Magnitudes *)
let si_size ~scale _unit ppf _ = if lt scale (-8) || gt scale 8 then _out_of_range (any_string ()) else _run ppf
let byte_size = _leaf and bi_byte_size = _leaf and uint64_ns_span = _leaf

(* Binary data. A vector is a length and a function from indices, and a width is used as a divisor. *)
let[@inline] _check_width width =
  match width with Some width when le width 0 -> _if_misused Division_by_zero | _ -> ()

let _rows ?w ppf (_, get) = _check_width w; _run ppf; while any_bool () do ignore (get (any_int ())) done
let on_bytes print ppf text = print ppf (length text, fun _ -> _byte ())
let on_string = on_bytes
let ascii ?w ?subst () ppf vector = _perhaps subst ppf (); _rows ?w ppf vector
let octets ?w ?sep () ppf vector = _perhaps sep ppf (); _rows ?w ppf vector
let hex ?w () ppf vector = _rows ?w ppf vector

let addresses ?addr ?w print ppf (_, get) =
  _check_width w;
  while any_bool () do
    _optional addr ppf (any_int ());
    print ppf (any_int (), fun _ -> get (any_int ()))
  done

(* Text *)
let words = _leaf and paragraphs = _leaf and text = _leaf and lines = _leaf and text_loc = _leaf
let truncated ~max:_ ppf _ = _run ppf

let one_of ?empty print ppf items =
  match items with [] -> _optional empty ppf () | _ :: _ -> Dump.list print ppf items

let did_you_mean ?pre ?post ~kind:_ print ppf (x, hints) =
  _optional pre ppf ();
  print ppf x;
  _optional post ppf ();
  Dump.list print ppf hints

(* Encodings and styles, which are kept in the formatter's tag functions *)
type color = [ `Black | `Blue | `Cyan | `Green | `Magenta | `Red | `White | `Yellow ]
type style_renderer = [ `Ansi_tty | `None ]

let if_utf_8 unicode plain ppf x = _run ppf; (_either unicode plain) ppf x
let utf_8 ppf = _run ppf; any_bool ()
let set_utf_8 = _leaf and set_style_renderer = _leaf
let styled _style print ppf x = _around print ppf x
let style_renderer ppf = _run ppf; _either `Ansi_tty `None

(* Conversions *)
let of_to_string show ppf x = ignore (show x); _run ppf
let to_to_string print x = let ppf = Format._make Format._silent in _around print ppf x; any_string ()

(* Deprecated names *)
let strf = str and kstrf = kstr and strf_like = str_like and always = any and unit = any
let prefix before print ppf x = before ppf (); print ppf x
let suffix after print ppf x = print ppf x; after ppf ()
let styled_unit _style _text ppf () = _run ppf

[@@@since "0.10.0"]
let if' wanted print ppf x = if wanted then print ppf x

[@@@since "0.11.0"]
let cardinal ?zero ~one ?other () ppf _ =
  let n = any_int () in
  _perhaps zero ppf n;
  _perhaps other ppf n;
  if any_bool () then one ppf n

let ordinal ?zero ?one ?two ?three ?other () ppf n =
  _optional (_either zero (_either (_either one two) (_either three other))) ppf n
