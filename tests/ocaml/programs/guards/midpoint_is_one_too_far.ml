let rec search items low high =
  if low > high then None
  else
    let middle = low + ((high - low) / 2) in
    if items.(middle) = "" then Some middle else search items (middle + 1) high (* must-warn: Invalid_argument *)

let _ = search Sys.argv 0 (Array.length Sys.argv)
