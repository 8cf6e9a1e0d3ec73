module type Box = sig module type S module Content : S end
module type Outer = sig module Inner : sig end end

module B : Box with module type S = Outer = struct
  module type S = Outer
  module Content = struct module Inner = struct exception Exit end end
end

open B.Content.Inner
let () = try raise Stdlib.Exit with Exit -> failwith "caught" (* must-warn: Failure; imprecise: Exit *)
