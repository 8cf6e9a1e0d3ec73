type 'a some = ( :: ) of 'a * 'a list
let f (first :: second :: _) = first + second (* must-warn: Match_failure *)
let _ = f (1 :: [])
