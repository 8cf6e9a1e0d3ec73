class worker : object method start : unit end =
  object (self)
    method private step = raise Exit (* must-warn: Exit *)
    method start = self#step
  end

class manager = object inherit worker method step = () end
let () = (new manager)#start
