type ('a, 'witness) t = { compare : 'a -> 'a -> int; sexp_of_t : 'a -> Sexplib0__Sexp.t }

module type S = sig type key val comparator : (key, unit) t end
module type Ordered = sig type t val compare : t -> t -> int val sexp_of_t : t -> Sexplib0__Sexp.t end

(* The module is read only when keys are compared, so that its creator returns whatever the module lacks. *)
let _of_module (type key) (module Key : S with type key = key) =
  { compare = (fun a b -> Key.comparator.compare a b); sexp_of_t = (fun key -> Key.comparator.sexp_of_t key) }

let make (type a) ~compare ~sexp_of_t =
  (module struct
    type key = a
    let comparator = { compare; sexp_of_t }
  end : S with type key = a)

module Make (Key : Ordered) = struct
  let comparator = { compare = (fun a b -> Key.compare a b); sexp_of_t = (fun key -> Key.sexp_of_t key) }
end

module Poly = struct
  let comparator = { compare = (fun a b -> compare a b); sexp_of_t = (fun _ -> Sexplib0__Sexp._any) }
end

[@@@unseen "Module S_to_S1 Make1 Derived Derived2 Derived_phantom"]
