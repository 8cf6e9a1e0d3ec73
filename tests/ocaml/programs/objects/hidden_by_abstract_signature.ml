module Seal (X : sig module type S module M : S end) = X.M

module Sealed = Seal (struct
  module type S = sig class base : object end end
  module M = struct class base = object val limit = 1 method private reset = () end end
end)

class heir limit = object inherit Sealed.base method share = 1 / limit end (* must-warn: Division_by_zero *)
let () = print_int (new heir 0)#share
