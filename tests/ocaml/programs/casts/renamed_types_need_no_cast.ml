type 'a cell = 'a ref
external make : 'a -> 'a cell = "%makemutable"

module type Ordered = sig type t val least : t end

module type Count = sig
  type t = int
  include Ordered with type t := t
end

module Counts : Count = struct type t = int let least = 1 end
external number : Counts.t -> int = "%identity"
let () = print_int (10 / !(make (number Counts.least))) (* no-warn *)
