let grid = Array.make_matrix 3 4 0
let () = for row = 0 to 2 do for column = 0 to 3 do grid.(row).(column) <- row done done (* no-warn *)
