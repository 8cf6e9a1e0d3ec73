module rec Tree : sig type t = Leaf | Node of Forest.t val compare : t -> t -> int end = struct
  type t = Leaf | Node of Forest.t
  let compare a b =
    match (a, b) with Node x, Node y -> Forest.compare x y | Leaf, Leaf -> 0 | _ -> raise Exit (* must-warn: Exit *)
end
and Forest : Set.S with type elt = Tree.t = Set.Make (Tree)
let _ = Forest.add (Tree.Node Forest.empty) (Forest.singleton Tree.Leaf)
