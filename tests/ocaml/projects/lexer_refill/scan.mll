{ type step = Done | Waiting of (unit -> step) }

refill { fun resume lexbuf -> Waiting (fun () -> resume lexbuf) }

rule next = parse
  | _ | eof { Done }
