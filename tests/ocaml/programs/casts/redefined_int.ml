type number = int
type int = Zero | One
external read : number -> int = "%identity"
let () = match read 1 with Zero -> () | One -> raise Exit (* must-warn: Exit *)
