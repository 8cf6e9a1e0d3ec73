class base = object val mutable hook = fun () -> () method fire = hook () end
class armed = object inherit base initializer hook <- fun () -> raise Exit end (* must-warn: Exit *)
let () = (new armed :> base)#fire
