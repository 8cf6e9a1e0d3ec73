let read = Scanf.sscanf "1" "%d"
let _ = read = read (* must-warn: Invalid_argument *)
