(* What the modules of the types that hold no function share. *)

module Comparable = struct
  let comparator =
    { Model_base_comparator.compare = (fun _ _ -> _order ()); sexp_of_t = (fun _ -> Sexplib0__Sexp._any) }

  let[@inline] between x ~low ~high = le low x && le x high
  let _clamp x low high = if lt x low then low else if le x high then x else high
  let clamp x ~min ~max = if le min max then Ok (_clamp x min max) else Error Model_base_error._plain

  let clamp_exn x ~min ~max =
    if le min max then _clamp x min max else raise_as "bounds" (Assert_failure (any_string (), _size (), _size ()))

  include Model_base_comparisons

  let ascending = compare and descending = compare
end

module Identifiable = struct
  let hash _ = Prim.between 0 max_int
  let hash_fold_t state _ = state
  let sexp_of_t = Model_sexp_conv._atom
  let pp formatter _ = Format.pp_print_string formatter (any_string ())
  let invariant _ = ()

  include Comparable
end
