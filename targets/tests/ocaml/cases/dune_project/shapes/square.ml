exception Flat
let area = Solid.Cube.side
(* has: Declare(Shapes.Square.Flat) *)
(* has: Let(area; side@cube) *)
