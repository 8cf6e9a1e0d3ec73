let mode = ref "lenient"
let () = mode := String.lowercase_ascii "STRICT"
let () = if !mode = "strict" then raise Exit (* must-warn: Exit *)
