let add ~first:(Some x) y = x + y (* must-warn: Match_failure *)
let _partial = add ~first:None
