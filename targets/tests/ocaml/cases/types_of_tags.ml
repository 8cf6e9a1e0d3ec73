(* lacks: Fail( *)
type source = [ `Path of string | `Stdin | `Url ]
type local = [ `Path of string | `Stdin ]

let parameter (`Path path) = path
let first_use x = match x with `Path _ -> 1 | `Stdin -> 2
let abbreviated = function #local -> 1 | `Other -> 2
let nested = function `Ip (`Host host, `Port port) -> host ^ port | `Unix path -> path
let annotated (x : local) = ignore x; match x with `Path _ -> 1 | `Stdin -> 2
let inherited (x : [ local | `Other ]) = match x with `Path _ -> 1 | `Stdin -> 2 | `Other -> 3

let aliased : source -> int = function
  | (`Stdin | `Url) as tag -> ( match tag with `Stdin -> 1 | `Url -> 2)
  | `Path _ -> 3
