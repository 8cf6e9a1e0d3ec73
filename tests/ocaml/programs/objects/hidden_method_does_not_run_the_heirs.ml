class worker = (object (self) method private step = () method start = self#step end : object method start : unit end)

class manager =
  object
    inherit worker
    method step : unit = raise Exit (* no-warn *)
  end

let () = (new manager)#start
