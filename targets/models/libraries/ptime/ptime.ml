type rfc3339_error = [ `Eoi | `Exp_chars of int list | `Invalid_stamp | `Trailing_input ]
type _weekday = [ `Mon | `Tue | `Wed | `Thu | `Fri | `Sat | `Sun ]

let _optional _ = _maybe (any_scalar ())

(* Some versions refuse a number of digits that is out of range. *)
let[@inline] _digits count = if lt count 0 || gt count 12 then _maybe_out_of_range (any_string ())

(* Stamps *)
let v _ = _if_misused (Invalid_argument (any_string ())); any_scalar ()
let epoch = any_scalar () and min = any_scalar () and max = any_scalar ()
let of_span = _optional and of_float_s = _optional
let to_span = _unary and to_float_s = _unary and frac_s = _unary and unsafe_of_d_ps = _unary and diff = _binary
let truncate ~frac_s _ = _digits frac_s; any_scalar ()
let add_span _ span = _optional span
let sub_span = add_span
let equal _ _ = any_bool ()
let compare _ _ = _order ()
let is_earlier _ ~than:_ = any_bool ()
let is_later = is_earlier

(* Dates *)
let of_date_time = _optional
let[@other_versions "tz_offset_s"] of_date ?tz_offset_s:_ date = _optional date
let[@other_versions "tz_offset_s"] to_date ?tz_offset_s:_ _ = (between 0 9999, between 1 12, between 1 31)
let to_date_time ?tz_offset_s:_ stamp = (to_date stamp, ((between 0 23, between 0 59, between 0 59), any_int ()))

let weekday ?tz_offset_s:_ _ =
  _either (_either (_either `Mon `Tue) (_either `Wed `Thu)) (_either (_either `Fri `Sat) `Sun)

(* Text *)
let pp ppf _ = Format._run ppf
let dump = pp and pp_rfc3339_error = pp
let pp_human ?frac_s:_ ?tz_offset_s:_ () ppf _ = Format._run ppf
let pp_rfc3339 ?space:_ ?frac_s:_ ?tz_offset_s:_ () ppf _ = Format._run ppf
let to_rfc3339 ?space:_ ?frac_s:_ ?tz_offset_s:_ _ = any_string ()
let rfc3339_error_to_msg result = Result.map_error (fun _ -> `Msg (any_string ())) result

let of_rfc3339 ?strict:_ ?sub:_ ?start _ =
  (match start with Some _ -> _maybe_out_of_range (any_string ()) | None -> ());
  let characters = `Exp_chars (_several (_byte ())) in
  let error = _either (_either `Eoi characters) (_either `Invalid_stamp `Trailing_input) in
  _either (Ok (any_scalar (), _maybe (any_int ()), _size ())) (Error (`RFC3339 ((any_int (), any_int ()), error)))

module Span = struct
  let v = v and zero = any_scalar () and of_d_ps = _optional and of_float_s = _optional and unsafe_of_d_ps = _unary
  let of_int_s = _unary and to_float_s = _unary and neg = _unary and abs = _unary and add = _binary and sub = _binary
  let to_d_ps _ = (any_int (), any_scalar ())
  let to_int_s _ = _maybe (any_int ())
  let equal = equal and compare = compare and round = truncate and truncate = truncate and pp = pp and dump = pp

  [@@@unseen "unsafe_of_d_ps_option"]
end

[@@@since "1.1.0"]
[@@@unseen "of_year to_year weekday_num rfc3339_string_error"]
