let () =
  let a = ref 0 in
  while !a < 10 do
    let b = ref 0 in
    while !b < 20 do
      let c = ref 30 in
      while !c > 0 && !a + !b >= 0 do decr c done;
      incr b
    done;
    incr a
  done;
  let later = ref !a in
  while !later <= 50 do later := !later + !a done

(* A closure can change this one, so nothing is said of it. *)
let () =
  let shared = ref 0 in
  let reset () = shared := -5 in
  while !shared < 3 do reset () done

let wraps stop =
  let n = ref 0 in
  while stop () do incr n done
