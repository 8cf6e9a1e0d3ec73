exception Abstract
class shape = object (self)
  method area : float = raise Abstract (* no-warn *)
  method show = print_float self#area
end
class square = object inherit shape method! area = 4. end
let () = (new square)#show
