type stat = {
  minor_words : _scalar; promoted_words : _scalar; major_words : _scalar;
  minor_collections : int; major_collections : int; forced_major_collections : int; compactions : int;
  heap_words : int; heap_chunks : int; top_heap_words : int; stack_size : int; live_stacks_words : int;
  live_words : int; live_blocks : int; free_words : int; free_blocks : int; largest_free : int; fragments : int;
}

type control = {
  mutable minor_heap_size : int; mutable major_heap_increment : int; mutable space_overhead : int;
  mutable verbose : int; mutable max_overhead : int; mutable stack_limit : int; mutable allocation_policy : int;
  window_size : int; custom_major_ratio : int; custom_minor_ratio : int; custom_minor_max_size : int;
}

(* Statistics and settings *)
let stat () =
  let words = any_scalar () and n = any_int () in
  { minor_words = words; promoted_words = words; major_words = words;
    minor_collections = n; major_collections = n; forced_major_collections = n; compactions = n;
    heap_words = n; heap_chunks = n; top_heap_words = n; stack_size = n; live_stacks_words = n;
    live_words = n; live_blocks = n; free_words = n; free_blocks = n; largest_free = n; fragments = n }

let get () =
  let n = any_int () in
  { minor_heap_size = n; major_heap_increment = n; space_overhead = n;
    verbose = n; max_overhead = n; stack_limit = n; allocation_policy = n;
    window_size = n; custom_major_ratio = n; custom_minor_ratio = n; custom_minor_max_size = n }

let quick_stat = stat and minor_words = _unary and allocated_bytes = _unary
let counters () = (any_scalar (), any_scalar (), any_scalar ())
let get_minor_free () = any_int ()
let get_credit = get_minor_free and huge_fallback_count = get_minor_free [@@removed "5.0"]
let get_bucket n = if lt n 0 then _out_of_range "Gc.get_bucket" else any_int () [@@removed "5.0"]
let print_stat channel = _write channel
let set _ = ()

(* Collections *)
let minor () = ()
let major = minor and full_major = minor and compact = minor
let eventlog_pause = minor and eventlog_resume = minor [@@since "4.11"]
let major_slice _ = any_int ()

(* Finalisers and alarms interrupt any code, so what they raise counts as uncaught. *)
let[@inline] _interrupting f = _sometime (fun () -> try f () with error -> interrupts error; raise error)
let finalise f x = _if_misused (Invalid_argument "Gc.finalise"); _interrupting (fun () -> f x)
let finalise_last f _ = _if_misused (Invalid_argument "Gc.finalise"); _interrupting f
let finalise_release = minor
let create_alarm f = _interrupting f; any_scalar ()
let delete_alarm _ = ()

module Memprof = struct
  [@@@since "4.11"]
  type allocation_source = Normal | Marshal | Custom | Map_file
  type allocation = { n_samples : int; size : int; source : allocation_source; callstack : _scalar }

  type ('minor, 'major) tracker = {
    alloc_minor : allocation -> 'minor option;
    alloc_major : allocation -> 'major option;
    promote : 'minor -> 'major option;
    dealloc_minor : 'minor -> unit;
    dealloc_major : 'major -> unit;
  }

  let _skip _ = None

  let null_tracker =
    { alloc_minor = _skip; alloc_major = _skip; promote = _skip; dealloc_minor = ignore; dealloc_major = ignore }

  let _track tracker =
    let source = _either (_either Normal Marshal) Custom in
    let sample = { n_samples = _positive (); size = _size (); source; callstack = any_scalar () } in
    let young () = _present (tracker.alloc_minor sample) in
    if any_bool () then tracker.dealloc_minor (young ())
    else
      let old = if any_bool () then tracker.promote (young ()) else tracker.alloc_major sample in
      tracker.dealloc_major (_present old)

  (* OCaml 5 returns a profile where OCaml 4 returns unit. *)
  let start ~sampling_rate:_ ?callstack_size:_ tracker =
    _if_misused (_either (Failure (any_string ())) (Invalid_argument (any_string ())));
    interleave ();
    _sometime (fun () -> _track tracker);
    _cast ()

  let stop () = _if_misused (Failure (any_string ()))

  [@@@since "5.2"]
  let discard _ = stop ()

  [@@@since "5.4"]
  let string_of_allocation_source _ = any_string ()

  [@@@since "5.5"]
  let is_sampling () = any_bool ()
end

[@@@since "5.4"]
let ramp_up f = (f (), any_scalar ())
let ramp_down _ = ()

[@@@since "5.5"]
module Tweak = struct
  let get _name = _may_raise (Invalid_argument (any_string ())); any_int ()
  let set name _value = ignore (get name)
  let list_active () = _gather (fun () -> (any_string (), any_int ()))
end
