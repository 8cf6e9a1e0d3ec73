module Net = struct exception Timeout end
exception Late = Net.Timeout
module F (X : sig end) = struct exception Full end
module A = F (Net)
let a () = let exception Stop in raise Stop
let b f = match f () with None | exception Late -> 1 | Some _ -> 2
let c () = try raise A.Full with Ext.Gone -> assert false
(* has: Declare(Exceptions.F(X).Full) *)
(* has: Raise(Exception(local Stop); raise) *)
(* has: Case(None; 1), Case(Some(_); 2); Case(PException(Exceptions.Net.Timeout); 1)) *)
(* has: Case(PException(Ext.Gone); Fail(assert false)) *)
