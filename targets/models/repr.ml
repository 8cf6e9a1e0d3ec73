[@@@since "5.4"]
let phys_equal = ( == ) and equal = ( = ) and compare = compare and min = min and max = max
