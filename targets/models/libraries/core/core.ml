include Model_base_shadowed
include Model_base_export
include Model_base_int.Model_arithmetic
include Model_base_float.O_dot
include Model_base_either.Export
include Model_base_result.Export
include Model_base_small_types.Ordering.Export
include Model_core_unseen

exception Not_found_s = Sexplib0__Sexp.Not_found_s
exception Of_sexp_error = Sexplib0__Sexp.Of_sexp_error
exception Finally = Base__Exn.Finally

type 'a return = 'a Base.With_return.return = { return : 'b. 'a -> 'b }
type 'a _maybe_bound = Incl of 'a | Excl of 'a | Unbounded

(* Unlike in Base, this is of floats. *)
let ( ** ) = ( ** )

(* The modules of Base. What Core adds to them is unseen. *)
module Buffer = Base.Buffer
module Bytes = Base.Bytes
module Comparator = Base.Comparator
module Container = Base.Container
module Continue_or_stop = Base.Continue_or_stop
module Either = Base.Either
module Exn = Base.Exn
module Fn = Base.Fn
module Lazy = Base.Lazy
module Monad = Base.Monad
module Option = Base.Option
module Or_error = Base.Or_error
module Ordering = Base.Ordering
module Poly = Base.Poly
module Queue = Base.Queue
module Random = Base.Random
module Ref = Base.Ref
module Result = Base.Result
module Sequence = Base.Sequence
module Stack = Base.Stack
module Staged = Base.Staged
module Unit = Base.Unit
module With_return = Base.With_return
module In_channel = Stdio.In_channel
module Out_channel = Stdio.Out_channel

(* The modules that Core extends *)
module Arg = Arg
module Array = Model_core_containers.Array
module Command = Model_core_command
module Comparable = Model_core_containers.Comparable
module Filename = Model_core_system.Filename
module Hash_set = Model_core_containers.Hash_set
module Hashable = Model_core_containers.Hashable
module Hashtbl = Model_core_containers.Hashtbl
module List = Model_core_containers.List
module Map = Model_core_containers.Map
module Printf = Model_core_system.Printf
module Set = Model_core_containers.Set
module Sys = Model_core_system.Sys
module Bool = struct include Base.Bool include Model_core_keyed.Plain end
module Char = struct include Base.Char include Model_core_keyed.Plain end
module Float = struct include Base.Float include Model_core_keyed.Plain end
module Int = struct include Base.Int include Model_core_keyed.Plain end
module Int32 = struct include Base.Int32 include Model_core_keyed.Plain end
module Int64 = struct include Base.Int64 include Model_core_keyed.Plain end

module String = struct
  include Base.String
  include Model_core_keyed.Plain

  let slice text _start _stop = sub text ~pos:(any_int ()) ~len:(any_int ())
  let take_while = filter and rtake_while = filter

  [@@@unseen "nget Hexdump gen_nonempty gen_with_length"]
end

module Sexp = struct
  include Base.Sexp

  [@@@unseen ".."]
end

module Error = struct
  include Base.Error

  let failwiths ?strict ?here:_ tag x convert = raise (create ?strict tag x convert)

  [@@@unseen "failwithp Stable"]
end

(* Shorthands *)
let printf = Printf.printf and eprintf = Printf.eprintf and fprintf = Printf.fprintf and ifprintf = Printf.ifprintf
let sprintf = Printf.sprintf and bprintf = Printf.bprintf and ksprintf = Printf.ksprintf
let failwithf = Printf.failwithf and invalid_argf = Printf.invalid_argf and failwiths = Error.failwiths
let print_s = Stdio.print_s and eprint_s = Stdio.eprint_s
let error = Or_error.error and error_s = Or_error.error_s and ok_exn = Or_error.ok_exn
let[@inline] is_none option = Option.is_none option
let[@inline] is_some option = Option.is_some option
let const = Fn.const
let protect = Exn.protect and protectx = Exn.protectx and does_raise = Exn.does_raise
let stage = Staged.stage and unstage = Staged.unstage
let with_return = With_return.with_return and with_return_option = With_return.with_return_option
let round = Float.round
let ( ^/ ) = Filename.concat
let ( ==> ) a b = (not a) || b
let fst3 (x, _, _) = x
let snd3 (_, y, _) = y
let trd3 (_, _, z) = z
let phys_same _ _ = any_bool ()
