[@@@since "5.1"]
type ('a, 'b) eq = Equal

module Id = struct
  let make () = any_scalar ()
  let uid _ = any_int ()
  let provably_equal _ _ = _maybe Equal
end
