let stack = Stack.create ()
let () = Stack.push 1 stack; print_int (Stack.top stack + Option.value (Stack.pop_opt stack) ~default:0) (* must-warn: Empty *)
