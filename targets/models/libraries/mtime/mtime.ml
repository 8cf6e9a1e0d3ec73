(* Nothing here raises: what may overflow gives an option. *)

let _constant = any_scalar ()
let _test _ _ = any_bool ()
let _optional _ _ = _maybe (any_scalar ())

let to_uint64_ns = _unary and of_uint64_ns = _unary and min_stamp = _constant and max_stamp = _constant
let equal = _test and span = _binary and add_span = _optional and sub_span = _optional
let compare _ _ = _order ()
let is_earlier _ ~than:_ = any_bool ()
let is_later = is_earlier
let pp ppf _ = Format._run ppf
let dump = pp

module Span = struct
  let zero = _constant and one = _constant and min_span = _constant and max_span = _constant
  let ns = _constant and us = _constant and ms = _constant and s = _constant
  let min = _constant and hour = _constant and day = _constant and year = _constant
  let equal = equal and compare = compare and add = _binary and abs_diff = _binary and ( * ) = _binary
  let to_uint64_ns = _unary and of_uint64_ns = _unary and pp = pp and dump = pp and pp_float_s = pp
  let to_ns = _unary and to_us = _unary and to_ms = _unary and to_s = _unary
  let to_min = _unary and to_hour = _unary and to_day = _unary and to_year = _unary

  [@@@unseen "unsafe_of_uint64_ns_option"]

  [@@@since "2.0.0"]
  let to_float_ns = _unary
  let of_float_ns _ = _maybe (any_scalar ())
  let is_shorter = is_earlier and is_longer = is_earlier
end

let ns_to_s = _constant and us_to_s = _constant and ms_to_s = _constant and min_to_s = _constant
let hour_to_s = _constant and day_to_s = _constant and year_to_s = _constant
let s_to_ns = _constant and s_to_us = _constant and s_to_ms = _constant and s_to_min = _constant
let s_to_hour = _constant and s_to_day = _constant and s_to_year = _constant
