let () = exact ()

include Int32

let of_string _ = _may_fail "Int64.of_string"; any_scalar ()
let of_int32 = _unary and to_int32 = _unary and of_nativeint = _unary and to_nativeint = _unary
