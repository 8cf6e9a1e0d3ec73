module Small = struct let size = 1 end
module Large = struct let size = 2 let finish () = () end
let finish () = failwith "outer" (* must-warn: Failure *)
open (Large : module type of Small)
let () = print_int size; finish ()
