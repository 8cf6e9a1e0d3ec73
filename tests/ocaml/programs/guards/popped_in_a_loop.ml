let stack = Stack.create ()
let () = Stack.push 1 stack; for _ = 1 to 2 do print_int (Stack.pop stack) done (* must-warn: Empty *)
