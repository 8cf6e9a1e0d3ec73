let with_return (type a) f =
  let exception Return of a in
  try f (fun x -> raise (Return x)) with Return x -> x (* no-warn *)
let () = print_int (with_return (fun return -> List.iter (fun n -> if n > 1 then return n) [ 1; 2 ]; 0))
