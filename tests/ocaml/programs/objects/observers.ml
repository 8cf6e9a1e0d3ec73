class ['a] signal = object
  val mutable listeners : ('a -> unit) list = []
  method connect f = listeners <- f :: listeners
  method emit x = List.iter (fun f -> f x) listeners
end
let changed = new signal
let () = changed#connect (fun name -> ignore (Sys.getenv name)) (* must-warn: Not_found *)
let () = (Oo.copy changed)#emit "no such variable"
