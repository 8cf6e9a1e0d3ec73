let answers = [ Some (1, `Yes); Some (2, `Maybe) ]
let () = answers |> List.iter (fun (it : (int * [ `Yes | `No | `Maybe ]) option) ->
  match it with None -> () | Some (_, (`Yes | `No)) -> ()) (* must-warn: Match_failure *)
