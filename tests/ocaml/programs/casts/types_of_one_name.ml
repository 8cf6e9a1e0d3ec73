module Old = struct type t = Up | Down end
type t = Old.t
module New = struct
  type before = t
  type t = Left | Right
  external upgrade : before -> t = "%identity"
end
let () = match New.upgrade Old.Down with New.Left -> () | New.Right -> raise Exit (* must-warn: Exit *)
