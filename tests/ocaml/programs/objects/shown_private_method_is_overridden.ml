class base : object method private step : unit method run : unit end =
  object (self)
    method private step = ()
    method run = self#step
  end

class heir = object inherit base method private step = raise Exit end (* must-warn: Exit *)
let () = (new heir)#run
