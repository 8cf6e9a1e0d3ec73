type t = Less | More

val compare : int -> int -> t
