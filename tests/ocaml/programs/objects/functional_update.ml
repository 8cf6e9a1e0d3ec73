let button = object
  val action = fun () -> ()
  method on_click f = {< action = f >}
  method click = action ()
end
let () = (button#on_click (fun () -> raise Exit))#click (* must-warn: Exit *)
