(* The small modules about functions and the order of evaluation. *)

module Fn = struct
  let[@inline] id x = x
  let[@inline] ( |> ) x f = f x
  let ignore = ignore
  let const x _ = x
  let non f x = not (f x)
  let compose f g x = f (g x)
  let flip f a b = f b a
  let apply_n_times ~n:_ f x = _repeat f x
  let forever f = try while true do f () done; never () with error -> error
end

module Staged = struct
  type 'a t = { _staged : 'a }

  let stage x = { _staged = x }
  let unstage staged = staged._staged
end

module With_return = struct
  type 'a return = { return : 'b. 'a -> 'b }

  (* A handler of a local exception is not always sure to catch it, so an escape is no more than a note. *)
  let with_return (type a) f =
    let exception Return of a in
    let return x =
      _if_misused (Failure "use of [return] from a [with_return] that already returned");
      raise_as "usage" (Return x)
    in
    try f { return } with Return x -> x

  let with_return_option f = with_return (fun outer -> f { return = (fun x -> outer.return (Some x)) }; None)
  let prepend outer ~f = { return = (fun x -> outer.return (f x)) }
end

module Ref = struct
  let[@inline] create x = ref x
  let[@inline] ( ! ) cell = !cell
  let[@inline] ( := ) cell x = cell := x
  let swap a b = let x = !a in a := !b; b := x
  let replace cell f = cell := f !cell
  let set_temporarily cell x ~f = cell := x; f ()
  let equal same a b = same !a !b
  let compare = equal
  let sexp_of_t = Model_sexp_conv.sexp_of_ref and t_of_sexp = Model_sexp_conv.ref_of_sexp

  [@@@unseen "t_sexp_grammar And_value sets_temporarily"]
end

module Lazy = struct
  exception Undefined = Lazy.Undefined

  let force = Lazy.force and force_val = Lazy.force_val
  let from_fun = Lazy.from_fun and from_val = Lazy.from_val and is_val = Lazy.is_val

  include Model_base_monad.Derive (struct
    type ('a, 'e) t = 'a _lazy
    let return = from_val
    let bind value ~f = from_fun (fun () -> force (f (force value)))
    let map value ~f = from_fun (fun () -> f (force value))
  end)

  [@@@unseen "compare equal hash_fold_t t_of_sexp sexp_of_t t_sexp_grammar T_unforcing"]
end
