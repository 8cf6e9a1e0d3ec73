[@@@removed "4.12"]
let enabled = any_bool ()

module Series = struct
  let create ~path:_ = _system (); any_scalar ()
  let save_event ?time:_ _ ~event_name:_ = _system ()
  let save_and_close ?time:_ _ = _system (); _if_misused (Failure (any_string ()))
end

module Snapshot = struct
  let take ?time:_ _ = _system (); _if_misused (Failure (any_string ()))
end

let save_event_for_automatic_snapshots ~event_name:_ = ()
