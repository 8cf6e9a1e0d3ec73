let () =
  let earlier = ref (fun () -> 0) in
  for i = 0 to Array.length Sys.argv do
    assert (!earlier () = i); (* must-warn: Assert_failure *)
    earlier := fun () -> i
  done
