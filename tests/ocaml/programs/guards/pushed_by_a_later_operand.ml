let stack = Stack.create ()
let _ = ((Stack.push 1 stack; 0), Stack.pop stack) (* must-warn: Empty *)
