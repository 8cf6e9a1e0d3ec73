type first = [ `A | `B ]
module Inner = struct
  type second = first
  and first = [ `A ]
  let check = function #second -> () | `B -> raise Exit (* must-warn: Exit *)
end
let () = Inner.check `B
