exception Wording of (int -> unit, out_channel, unit) format

let () = try raise (Wording "%d\n") with Wording wording -> Printf.printf wording 1
let () = raise Exit (* must-warn: Exit *)
