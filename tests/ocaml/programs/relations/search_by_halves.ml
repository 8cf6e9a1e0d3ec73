let find values wanted =
  let rec between low high =
    if low >= high then low
    else
      let middle = (low + high) / 2 in
      if values.(middle) < wanted then between (middle + 1) high else between low middle (* no-warn: Invalid_argument *)
  in
  between 0 (Array.length values)
let () = print_int (find (Array.map String.length Sys.argv) 3)
