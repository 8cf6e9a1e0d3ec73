type t = { re : _scalar; im : _scalar }

let zero = { re = any_scalar (); im = any_scalar () }
let one = zero and i = zero
let neg _ = zero
let conj = neg and inv = neg and sqrt = neg and exp = neg and log = neg
let add _ _ = zero
let sub = add and mul = add and div = add and pow = add and polar = add
let norm = _unary and norm2 = _unary and arg = _unary
