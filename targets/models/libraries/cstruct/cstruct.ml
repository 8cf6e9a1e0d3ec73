(* Only the length of a view is followed. Where a range leaves the view but not its buffer, some functions accept
   it, so a failed check does not end the path. *)

type buffer = (int, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray._array
type t = { buffer : buffer; off : int; len : int }

let _buffer : buffer = Bigarray._make Bigarray.Char Bigarray.C_layout
let[@inline] _view len = { buffer = _buffer; off = _size (); len }
let[@inline] _unproved () = _maybe_out_of_range (any_string ())
let[@inline] _check size start count = if not (ge start 0 && ge count 0 && le start (size - count)) then _unproved ()

(* The length of the range that optional bounds select. *)
let _select off len size =
  match (off, len) with
  | None, None -> size
  | _ ->
      let start = Option.value off ~default:0 in
      let count = Option.value len ~default:(size - start) in
      _check size start count;
      count

(* Creation *)
let empty = _view 0
let create size = if lt size 0 then _out_of_range (any_string ()) else _view size
let create_unsafe = create
let of_bigarray ?off ?len _ = _view (_select off len (_size ()))
let of_hex ?off:_ ?len:_ _ = _may_raise (Invalid_argument (any_string ())); _view (_size ())

let of_string ?allocator ?off ?len text =
  let count = _select off len (length text) in
  (match allocator with Some allocate -> _check (allocate count).len 0 count | None -> ());
  _view count

let of_bytes = of_string and buffer = of_bigarray
let string ?off ?len text = of_string ?off ?len text
let append a b = _view (a.len + b.len)
let concat _ = _view (_size ())
let rev view = _view view.len

(* Conversions *)
let to_bigarray _ = _buffer
let to_string ?off ?len view = string_make (_select off len view.len)
let to_bytes = to_string
let copy view start count = _check view.len start count; string_make count
let copyv _ = any_string ()
let debug = copyv and byte = Char.chr and byte_to_int = int_of_char
let hexdump _ = Format._run Format.std_formatter
let hexdump_to_buffer _ _ = ()
let hexdump_pp ppf _ = Format._run ppf

(* Views *)
let sub view start count = _check view.len start count; _view count
let shift view count = _check view.len count 0; _view (view.len - count)
let split ?(start = 0) view count = (sub view start count, _view (view.len - start - count))
let shiftv _ count = if ne count 0 then _unproved (); _gather (fun () -> _view (any_int ()))
let fillv ~src:_ ~dst = (between 0 dst.len, _gather (fun () -> _view (_size ())))

(* Contents *)
let get_uint8 view i = _check view.len i 1; _byte ()
let set_uint8 view i _ = _check view.len i 1
let get_char = get_uint8 and get = get_uint8 and get_byte = get_uint8 and set_char = set_uint8
let memset _ _ = ()
let blit source from target start count = _check source.len from count; _check target.len start count
let blit_from_string text from target start count = blit (_view (length text)) from target start count
let blit_from_bytes = blit_from_string
let blit_to_bytes source from bytes start count = blit source from (_view (length bytes)) start count

module BE = struct
  let get_uint16 view i = _check view.len i 2; between 0 65535
  let get_uint32 view i = _check view.len i 4; any_scalar ()
  let get_uint64 view i = _check view.len i 8; any_scalar ()
  let set_uint16 view i _ = _check view.len i 2
  let set_uint32 view i _ = _check view.len i 4
  let set_uint64 view i _ = _check view.len i 8
end

module LE = BE
module HE = BE

(* Tests *)
let[@inline] length view = view.len
let[@inline] is_empty view = eq view.len 0
let lenv _ = _size ()
let equal _ _ = any_bool ()
let compare _ _ = any_int ()
let check_bounds = equal

[@@@unseen "check_alignment iter fold start_pos stop_pos head tail is_prefix is_suffix is_infix for_all exists start"]
[@@@unseen "stop trim span take drop cut cuts fields find find_sub filter filter_map map mapi sum_lengths"]

[@@@since "6.2.0"]
let to_hex_string ?off ?len view = ignore (_select off len view.len); any_string ()

[@@@removed "6.1.0"]
let len = length
