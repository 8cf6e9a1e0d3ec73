class root = object (self) method private guard : unit = raise Exit method run = self#guard end (* must-warn: Exit *)
class middle : object method run : unit end = object inherit root end
class leaf = object inherit middle method private guard = () end
let () = (new leaf)#run
