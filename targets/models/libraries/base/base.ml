(* Each module is a helper file of its own, so that Core can extend it. *)

include Model_base_shadowed
include Model_base_export
include Model_base_int.O
include Model_base_float.O_dot

let ascending = compare and descending = compare

exception Not_found_s = Sexplib0__Sexp.Not_found_s

module Array = Model_base_array
module Bool = Model_base_small_types.Bool
module Buffer = Model_base_buffer
module Bytes = Model_base_bytes
module Char = Model_base_char
module Comparable = Model_base_comparable
module Comparator = Model_base_comparator
module Either = Model_base_either
module Error = Model_base_error
module Exn = Model_base_exn
module Float = Model_base_float
module Fn = Model_base_control.Fn
module Hash_set = Model_base_hash_set
module Hashtbl = Model_base_hashtbl
module Int = Model_base_int
module Int32 = Model_base_boxed.Int32
module Int64 = Model_base_boxed.Int64
module Lazy = Model_base_control.Lazy
module List = Model_base_list
module Map = Model_base_map
module Option = Model_base_option
module Or_error = Model_base_or_error
module Ordering = Model_base_small_types.Ordering
module Poly = Model_base_system.Poly
module Polymorphic_compare = Poly
module Printf = Model_base_system.Printf
module Queue = Model_base_queue
module Random = Model_base_system.Random
module Ref = Model_base_control.Ref
module Result = Model_base_result
module Sequence = Model_base_sequence
module Set = Model_base_set
module Sexp = Model_base_small_types.Sexp
module Stack = Model_base_stack
module Staged = Model_base_control.Staged
module String = Model_base_string
module Sys = Model_base_system.Sys
module Unit = Model_base_small_types.Unit
module With_return = Model_base_control.With_return

(* These are those of Stdlib, deprecated. *)
module Arg = Arg
module ArrayLabels = ArrayLabels
module BytesLabels = BytesLabels
module Callback = Callback
module Complex = Complex
module Digest = Digest
module Ephemeron = Ephemeron
module Filename = Filename
module Format = Format
module Fun = Fun
module Gc = Gc
module ListLabels = ListLabels
module Marshal = Marshal
module MoreLabels = MoreLabels
module Obj = Obj
module Oo = Oo
module Parsing = Parsing
module Printexc = Printexc
module Scanf = Scanf
module Seq = Seq
module StdLabels = StdLabels
module StringLabels = StringLabels
module Weak = Weak

module Continue_or_stop = struct
  type ('a, 'b) t = ('a, 'b) Model_base_container.step = Continue of 'a | Stop of 'b
end

module Container = struct
  module Continue_or_stop = Continue_or_stop

  [@@@unseen "iter count min_elt max_elt length to_list sum fold_result fold_until is_empty exists for_all find"]
  [@@@unseen "find_map to_array Make Make0 Make_gen"]
end

module Monad = struct
  module Make = Model_base_monad.Make
  module Make2 = Model_base_monad.Make2

  [@@@unseen "Make3 Make_indexed Of_monad Of_monad2 Of_monad3 Of_monad_indexed Ident"]
end

[@@@unseen "Genlex Pervasives Stream Applicative Avltree Backtrace Binary_search Binary_searchable Blit"]
[@@@unseen "Comparisons Equal Field Floatable Formatter Hash Hashable Hasher Identifiable Indexed_container Info"]
[@@@unseen "Int_conversions Int63 Intable Int_math Invariant Maybe_bound Nativeint Nothing"]
[@@@unseen "Option_array Ordered_collection_common Popcount Pretty_printer Linked_queue Sexpable Sign"]
[@@@unseen "Sign_or_nan Source_code_position Stringable T Type_equal Uniform_array Uchar Variant Word_size"]
[@@@unseen "Exported_for_specific_uses Export array_sexp_grammar hash_fold_bool hash_bool bool_sexp_grammar"]
[@@@unseen "hash_fold_char hash_char char_sexp_grammar hash_fold_float hash_float float_sexp_grammar"]
[@@@unseen "hash_fold_int hash_int int_sexp_grammar hash_fold_int32 hash_int32 int32_sexp_grammar"]
[@@@unseen "hash_fold_int64 hash_int64 int64_sexp_grammar hash_fold_list list_sexp_grammar hash_fold_nativeint"]
[@@@unseen "hash_nativeint nativeint_sexp_grammar hash_fold_option option_sexp_grammar compare_ref equal_ref"]
[@@@unseen "ref_sexp_grammar hash_fold_string hash_string string_sexp_grammar bytes_sexp_grammar hash_fold_unit"]
[@@@unseen "hash_unit unit_sexp_grammar"]

[@@@since "0.16"]
[@@@unseen "Dictionary_immutable Dictionary_mutable Dynamic Iarray Modes Nonempty_list Or_null Portable_lazy"]
[@@@unseen "Portability_hacks Toplevel_value"]
