class quiet = object method speak = () end
class loud = object method speak : unit = raise Exit end (* must-warn: Exit *)
class both = object inherit quiet inherit! loud end
let () = (new both)#speak
