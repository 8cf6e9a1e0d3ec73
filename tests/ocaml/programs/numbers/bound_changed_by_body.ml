let count () =
  let last = ref 3 in
  for i = 0 to !last do
    assert (i <= !last); (* must-warn: Assert_failure *)
    decr last
  done

let () = count ()
