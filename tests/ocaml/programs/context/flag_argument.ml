let check ~strict text = if text = "" && strict then raise Exit (* no-warn *)
let () = check ~strict:false ""; try check ~strict:true "" with Exit -> ()
