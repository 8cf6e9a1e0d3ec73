type day = Monday | Tuesday
external number : day -> int = "%identity"
let () = print_int (7 / number Monday) (* must-warn: Division_by_zero *)
