module rec Even : sig val test : int -> bool end = struct
  let test n = if n < 0 then raise Exit else n = 0 || Odd.test (n - 1) (* no-warn *)
end
and Odd : sig val test : int -> bool end = struct
  let test n = n <> 0 && Even.test (n - 1) (* no-warn *)
end
let () = try ignore (Odd.test (-3)) with Exit -> ()
