type 'a cell = { tag : 'a }
let cells = [ { tag = `On 1 }; { tag = `Off } ]
let () = match List.rev cells with [] -> () | { tag = `On _ } :: _ -> () (* must-warn: Match_failure *)
