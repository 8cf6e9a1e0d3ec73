external c_code : int -> int = "c_code"
external same : 'a -> 'a = "%identity"
module M = Ext.Make (struct let f = same 1 end)
open Tasks
let a = bind (c_code 1) M.g
let b = match%ext input_value stdin with _ -> [%quote a]
(* has: Let(f; 1) *)
(* has: Unknown(Tasks.bind; Either(Unknown(Tasks.c_code; 1); Unknown(Unknown_code.c_code; 1)), *)
(* has: Either(Unknown(Ext.Make.g; _); Unknown(Tasks.M.g)) *)
(* has: Let(_; a@5), Either(_; Unknown(%quote; _)) *)
(* assumes: Unknown_code.c_code *)
(* assumes: Ext.Make *)
(* assumes: Ext.Make.g *)
(* assumes: Tasks *)
(* assumes: Tasks.bind *)
(* assumes: input_value *)
(* assumes: %ext *)
(* assumes: %quote *)
