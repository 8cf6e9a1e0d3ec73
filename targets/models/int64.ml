let () = exact ()

include Int32

let of_string text = if is_decimal text || any_bool () then any_scalar () else failwith "Int64.of_string"
let of_int32 = _unary and to_int32 = _unary and of_nativeint = _unary and to_nativeint = _unary
