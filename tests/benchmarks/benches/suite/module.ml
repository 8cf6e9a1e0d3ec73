module MTHIS = struct
  exception Unknown of string
  type shape = Dot | Line of int | Group of shape list
  let names = Hashtbl.create 8
  let rec length = function
    | Dot -> 0
    | Line n -> n
    | Group shapes -> List.fold_left (fun sum shape -> sum + length shape) 0 shapes
  let find name =
    match Hashtbl.find_opt names name with
    | Some shape -> shape
    | None -> raise (Unknown name)
  let define name lengths =
    Hashtbl.replace names name (Group (List.map (fun n -> if n = 0 then Dot else Line n) lengths))
  let run n =
    define "first" [ n; THIS ];
    let total = try length (find "first") with Unknown "first" -> 0 in
    MBEFORE.run total
  let () = Printf.printf "%d\n" (run (Array.length Sys.argv))
end
