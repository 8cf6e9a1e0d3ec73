let () = exact ()

let[@inline] _below n limit name = if le n 0 || gt n limit then _out_of_range name else between 0 (n - 1)
let[@inline] _in_range low high = if gt low high then _out_of_range "Random.int_in_range" else between low high
let[@inline] _boxed name = _maybe_out_of_range name; any_scalar ()

let init _ = ()
let full_init = init and self_init = init and set_state = init and get_state = _unary
let bits () = _hash ()
let[@inline] int bound = _below bound 1073741823 "Random.int"
let[@inline] full_int bound = _below bound max_int "Random.full_int" [@@since "4.13"]
let int32 _ = _boxed "Random.int32"
let int64 _ = _boxed "Random.int64"
let nativeint _ = _boxed (any_string ())
let float = _unary
let bool () = any_bool ()

module State = struct
  let make = _unary and make_self_init = _unary and copy = _unary
  let bits _ = _hash ()
  let[@inline] int _state bound = int bound
  let[@inline] full_int _state bound = full_int bound [@@since "4.13"]
  let int32 _ bound = int32 bound
  let int64 _ bound = int64 bound
  let nativeint _ bound = nativeint bound
  let float = _binary
  let bool _ = any_bool ()

  [@@@since "4.14"]
  let bits32 = _unary and bits64 = _unary and nativebits = _unary

  [@@@since "5.0"]
  let split = _unary

  [@@@since "5.1"]
  let to_binary_string _ = any_string ()
  let of_binary_string _ = _may_fail (any_string ()); any_scalar ()

  [@@@since "5.2"]
  let int_in_range _ ~min ~max = _in_range min max
  let int32_in_range _ ~min:_ ~max:_ = _boxed (any_string ())
  let int64_in_range = int32_in_range and nativeint_in_range = int32_in_range
end

[@@@since "4.14"]
let bits32 = _unary and bits64 = _unary and nativebits = _unary

[@@@since "5.0"]
let split = _unary

[@@@since "5.2"]
let int_in_range ~min ~max = _in_range min max
let int32_in_range ~min:_ ~max:_ = _boxed (any_string ())
let int64_in_range = int32_in_range and nativeint_in_range = int32_in_range
