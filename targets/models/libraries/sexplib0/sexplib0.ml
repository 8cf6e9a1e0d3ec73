module Sexp = struct
  include Sexplib0__Sexp

  [@@@unseen "of_float_style of_int_style Private"]
end

module Sexp_conv = struct
  include Model_sexp_conv

  exception Of_sexp_error = Sexp.Of_sexp_error

  let of_sexp_error message sexp = raise (Of_sexp_error (Failure message, sexp))
  let of_sexp_error_exn error sexp = raise (Of_sexp_error (error, sexp))
  let list_map f list = List.map f list
  let sexp_of_opaque = _atom
  let opaque_of_sexp sexp = _rejected sexp
  let sexp_of_lazy_t convert value = convert (Lazy.force value)
  let lazy_t_of_sexp convert sexp = Lazy.from_val (convert sexp)
  let sexp_of_pair first second (x, y) = Sexp.List [ first x; second y ]
  let sexp_of_triple first second third (x, y, z) = Sexp.List [ first x; second y; third z ]
  let pair_of_sexp first second sexp = match sexp with Sexp.List [ x; y ] -> (first x, second y) | _ -> _rejected sexp
  let printexc_prefer_sexp error = Printexc.to_string error
  let ignore = ignore
  let[@inline] ( = ) a b = a = b

  [@@@unseen "default_string_of_float write_old_option_format read_old_option_format sexp_of_hashtbl sexp_of_fun"]
  [@@@unseen "record_check_extra_fields triple_of_sexp hashtbl_of_sexp fun_of_sexp unit_sexp_grammar"]
  [@@@unseen "bool_sexp_grammar string_sexp_grammar bytes_sexp_grammar char_sexp_grammar int_sexp_grammar"]
  [@@@unseen "float_sexp_grammar int32_sexp_grammar int64_sexp_grammar nativeint_sexp_grammar sexp_t_sexp_grammar"]
  [@@@unseen "ref_sexp_grammar lazy_t_sexp_grammar option_sexp_grammar list_sexp_grammar array_sexp_grammar"]
  [@@@unseen "opaque_sexp_grammar fun_sexp_grammar sexp_of_exn_opt Exn_converter"]
end

[@@@unseen "Sexp_conv_error Sexp_grammar Sexpable"]
