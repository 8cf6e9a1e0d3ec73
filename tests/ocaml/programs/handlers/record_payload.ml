exception Http of { status : [ `Moved | `Gone ]; url : string }
let () = try raise (Http { status = `Moved; url = "a" }) with Http { status = `Moved; _ } -> () (* no-warn *)
