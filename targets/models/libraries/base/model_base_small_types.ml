module Bool = struct
  let all = [ false; true ]
  let of_string _ = if any_bool () then any_bool () else invalid_arg (any_string ())
  let to_string = string_of_bool
  let to_int b = if b then 1 else 0
  let t_of_sexp = Model_sexp_conv.bool_of_sexp

  include Model_base_identity.Identifiable

  [@@@unseen "t_sexp_grammar hashable Non_short_circuiting"]
end

module Unit = struct
  let all = [ () ]
  let to_string () = "()"
  let t_of_sexp = Model_sexp_conv.unit_of_sexp

  include Model_base_identity.Identifiable

  let sexp_of_t = Model_sexp_conv.sexp_of_unit

  [@@@unseen "t_sexp_grammar of_string hashable"]
end

module Ordering = struct
  type t = Less | Equal | Greater

  let of_int n = if lt n 0 then Less else if eq n 0 then Equal else Greater
  let to_int ordering = match ordering with Less -> -1 | Equal -> 0 | Greater -> 1
  let equal = Model_base_comparisons.equal and compare = Model_base_comparisons.compare

  module Export = struct
    type _ordering = t = Less | Equal | Greater
  end

  [@@@unseen "hash_fold_t hash t_of_sexp sexp_of_t t_sexp_grammar all"]
end

module Sexp = struct
  include Model_base_identity.Identifiable
  include Sexplib0__Sexp

  [@@@unseen "of_float_style of_int_style Private t_sexp_grammar of_string"]
end
