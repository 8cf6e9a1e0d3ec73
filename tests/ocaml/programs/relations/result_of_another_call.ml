(* The inner call has other parameters than the outer one. *)
let rec last n =
  if n <= 0 then n
  else begin
    assert (last (n - 1) = n); (* must-warn: Assert_failure *)
    n
  end
let () = print_int (last (Array.length Sys.argv))
