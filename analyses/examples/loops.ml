let () =
  let i = ref 0 in
  while !i < 100 do
    i := !i + 1
  done

let () =
  let row = ref 0 in
  while !row < 10 do
    let column = ref 0 in
    while !column < !row do
      incr column
    done;
    incr row
  done
