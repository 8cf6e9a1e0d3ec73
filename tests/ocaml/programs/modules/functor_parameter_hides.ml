let log _ = raise Exit (* must-warn: Exit *)
module Run (X : sig val name : string end) = struct
  open X
  let () = log name
end
module _ = Run (struct let name = "a" let log _ = () end)
