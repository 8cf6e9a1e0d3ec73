#include "checks.h"

let refuse name = invalid_arg name (* must-warn: Invalid_argument *)

CHECK(arguments, Array.length Sys.argv <= LIMIT)

#if OCAML_VERSION >= (5, 0, 0)
let run () = raise Not_found (* must-warn: Not_found *)
#elif OCAML_VERSION >= (4, 3, 0)
let run () = raise Exit (* must-warn: Exit *)
#else
let run () = raise End_of_file (* no-warn *)
#endif

#if defined TRACE || LIMIT > 1
let () = failwith "the build defines no TRACE" (* no-warn *)
#endif

let () = check_arguments (); run ()
