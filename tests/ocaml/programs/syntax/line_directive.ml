let fail () =
# 100 "elsewhere.mll"
  raise Exit (* must-warn: Exit *)
let () = (fail [@inlined never]) ()
