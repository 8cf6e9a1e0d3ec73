class shape = object method area = 0 end
module Types = struct class type ['a] named = object inherit shape method name : 'a end end

class square (side : int) : [string] Types.named =
  object (self)
    method private check = ()
    method area = self#check; side
    method name = "square"
  end

class checked = object method check : unit = raise Exit inherit square 2 end (* must-warn: Exit *)
let () = (new checked)#check
