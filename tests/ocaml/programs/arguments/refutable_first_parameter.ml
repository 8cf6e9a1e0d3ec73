let add (Some a) b = a + b (* must-warn: Match_failure *)
let _pending = add None
