(* What follows from bind, return and map. *)

module type Operations = sig
  type ('a, 'e) t
  val return : 'a -> ('a, 'e) t
  val bind : ('a, 'e) t -> f:('a -> ('b, 'e) t) -> ('b, 'e) t
  val map : ('a, 'e) t -> f:('a -> 'b) -> ('b, 'e) t
end

module Derive (M : Operations) = struct
  let return = M.return and bind = M.bind and map = M.map

  module Monad_infix = struct
    let ( >>= ) value f = M.bind value ~f
    let ( >>| ) value f = M.map value ~f
  end

  include Monad_infix

  module Let_syntax = struct
    include Monad_infix

    let return = M.return

    module Let_syntax = struct
      let return = M.return and bind = M.bind and map = M.map
      let both a b = M.bind a ~f:(fun x -> M.map b ~f:(fun y -> (x, y)))

      module Open_on_rhs = struct end
    end
  end

  let join nested = M.bind nested ~f:(fun inner -> inner)
  let ignore_m value = M.map value ~f:(fun _ -> ())

  let _sequence values finish =
    let rec next results values =
      match values with
      | [] -> M.return (finish results)
      | value :: rest -> M.bind value ~f:(fun x -> next (x :: results) rest)
    in
    next [] values

  let all values = _sequence values List.rev
  let all_unit values = _sequence values ignore
end

module type Definition2 = sig
  type ('a, 'e) t
  val return : 'a -> ('a, 'e) t
  val bind : ('a, 'e) t -> f:('a -> ('b, 'e) t) -> ('b, 'e) t
  val map : [ `Define_using_bind | `Custom of ('a, 'e) t -> f:('a -> 'b) -> ('b, 'e) t ]
end

module Make2 (M : Definition2) = Derive (struct
  type ('a, 'e) t = ('a, 'e) M.t

  let return = M.return and bind = M.bind

  let map value ~f =
    match M.map with `Custom map -> map value ~f | `Define_using_bind -> M.bind value ~f:(fun x -> M.return (f x))
end)

module type Definition = sig
  type 'a t
  val return : 'a -> 'a t
  val bind : 'a t -> f:('a -> 'b t) -> 'b t
  val map : [ `Define_using_bind | `Custom of 'a t -> f:('a -> 'b) -> 'b t ]
end

module Make (M : Definition) = Make2 (struct
  type ('a, 'e) t = 'a M.t

  let return = M.return and bind = M.bind and map = M.map
end)
