class virtual task = object (self)
  method virtual private step : unit
  method run = try self#step with Exit -> ()
end
class quits = object inherit task method private step = raise Exit end (* no-warn *)
let () = (new quits)#run
