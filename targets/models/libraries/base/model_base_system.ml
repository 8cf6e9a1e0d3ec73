(* The modules that restate a part of the standard library. *)

module Sys = struct
  let argv = Sys.argv and interactive = Sys.interactive and opaque_identity = Sys.opaque_identity
  let get_argv () = argv
  let getenv = Sys.getenv_opt
  let getenv_exn _ = _may_fail (any_string ()); any_string ()
  let os_type = Sys.os_type and ocaml_version = Sys.ocaml_version and backend_type = Sys.backend_type
  let unix = Sys.unix and win32 = Sys.win32 and cygwin = Sys.cygwin and big_endian = Sys.big_endian
  let word_size_in_bits = Sys.word_size and int_size_in_bits = Sys.int_size
  let max_string_length = Sys.max_string_length and max_array_length = Sys.max_array_length

  [@@@unseen "runtime_variant runtime_parameters enable_runtime_warnings runtime_warnings_enabled"]
end

module Random = struct
  let init = Random.init and full_init = Random.full_init
  let bits = Random.bits and bool = Random.bool and float = Random.float

  (* It fails under Jane Street's test runner. *)
  let self_init ?allow_in_tests:_ () = _if_misused (Failure (any_string ()))

  let[@inline] int bound = if le bound 0 then _out_of_range (any_string ()) else between 0 (bound - 1)
  let int_incl low high = if gt low high then raise_as "bounds" (Failure (any_string ())) else between low high
  let char () = _byte ()

  [@@@unseen "int32 nativeint int64 int32_incl nativeint_incl int64_incl float_range ascii State set_state"]
end

module Printf = struct
  let sprintf = Printf.sprintf and bprintf = Printf.bprintf and ifprintf = Printf.ifprintf
  let ksprintf = Printf.ksprintf and kbprintf = Printf.kbprintf
  let failwithf text = ksprintf (fun message () -> failwith message) text
  let invalid_argf text = ksprintf (fun message () -> invalid_arg message) text
end

module Poly = struct
  let[@inline] equal a b = a = b
  let[@inline] compare a b = compare a b
  let ascending = compare and descending = compare
  let[@inline] min a b = min a b
  let[@inline] max a b = max a b
  let[@inline] ( = ) a b = a = b
  let[@inline] ( <> ) a b = a <> b
  let[@inline] ( < ) a b = a < b
  let[@inline] ( > ) a b = a > b
  let[@inline] ( <= ) a b = a <= b
  let[@inline] ( >= ) a b = a >= b
end
