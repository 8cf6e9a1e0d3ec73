[@@@since "5.0"]

(* A domain keeps what its function returned or raised, for [join]. The function need not end at all. *)
type 'a t = { _outcome : ('a, exn) result array }

let _before_spawn : (unit -> unit) array = _cell ()
let _on_exit : (unit -> unit) array = _cell ()
let _run_all hooks = while any_bool () do array_get hooks () done

let spawn f =
  _start_interleaving ();
  _run_all _before_spawn;
  _if_misused (Failure "failed to allocate domain");
  let domain = { _outcome = _cell () } in
  let run () = let result = f () in _run_all _on_exit; result in
  if any_bool () then array_set domain._outcome (try Ok (run ()) with error -> Error error);
  domain

let join domain = match array_get domain._outcome with Ok result -> result | Error error -> raise error
let before_first_spawn f = _if_misused (Invalid_argument (any_string ())); array_set _before_spawn f
let at_exit f = array_set _on_exit f; at_exit f
let get_id _ = _size ()
let self () = _size ()
let cpu_relax () = ()
let is_main_domain () = any_bool ()
let recommended_domain_count () = _positive ()

module DLS = struct
  type 'a key = { _initial : unit -> 'a; _values : 'a array }

  let get key = (if any_bool () then array_set key._values (key._initial ())); array_get key._values
  let set key x = array_set key._values x

  let new_key ?split_from_parent initial =
    let key = { _initial = initial; _values = _cell () } in
    Option.iter (fun split -> array_set _before_spawn (fun () -> set key (split (get key)))) split_from_parent;
    key
end

[@@@since "5.3"]
let self_index = self

[@@@since "5.5"]
let count () = _positive ()
