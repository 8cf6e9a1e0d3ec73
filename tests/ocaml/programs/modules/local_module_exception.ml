let first test items =
  let module M = struct exception Found of int end in
  try List.iter (fun x -> if test x then raise (M.Found x)) items; None (* no-warn *)
  with M.Found x -> Some x
let () = ignore (first (fun n -> n > 1) [ 1; 2 ])
