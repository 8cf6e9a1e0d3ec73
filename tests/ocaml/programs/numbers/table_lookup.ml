let days = [| "Mon"; "Tue"; "Wed" |]
let () = for day = 0 to 20 do print_string days.(day mod 3) done (* no-warn *)
